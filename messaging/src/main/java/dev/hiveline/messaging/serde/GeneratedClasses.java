package dev.hiveline.messaging.serde;

import org.apache.avro.util.ClassSecurityValidator;

/** Avro makes an object from a schema only if it has been told to trust the class. */
public final class GeneratedClasses {
    private GeneratedClasses() {}

    /** Adds Hiveline's own classes to those that are trusted. */
    public static synchronized void trust() {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith("dev.hiveline.")));
    }
}
