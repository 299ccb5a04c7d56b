package dev.hiveline.engine.internal.permutation.kernel;

/** A family of evaluation routines. All families give identical values. */
public interface Kernel {
    String SCALAR_NAME = "scalar";

    /** Vector lanes when the JVM has the {@code jdk.incubator.vector} module and a vector unit; else scalar. */
    static Kernel fastest() {
        return KernelChoice.FASTEST;
    }

    static Kernel scalar() {
        return new ScalarKernel();
    }

    /** How the routines for numbers of so many bits are called in a result. */
    String name(int bits);

    /** A scan that is exact while makespan plus twice the margin fits 16, 32 or 64 bits. */
    OneWayScan oneWayScan(Tables tables, boolean backward, int bits);

    /** A replay that is exact while every cost fits 16, 32 or 64 bits, signed. */
    SumReplay replay(Tables tables, int bits);

    OrderReplay orderReplay();

    Expansion expansion();

    CoarseExpansion coarseExpansion();

    EndScan endScan();

    FirstComeStep firstComeStep();
}
