package dev.hiveline.engine.internal.plant.colony;

/** A way to look for better plans, a few milliseconds at a time. */
public interface PlantColony {
    /** Does one cycle's work, and offers the incumbent what it finds. */
    void cycle();

    /** Offers the incumbent anything that it has kept back. */
    default void finish() {}
}
