package dev.hiveline.messaging.mapping;

import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;

/** The messages of the control topic. */
public final class ControlMapping {
    private ControlMapping() {}

    public static Control stop(String id) {
        return new Control(id, Action.STOP, null);
    }

    public static Control claim(String id, Claim claim) {
        return new Control(id, Action.CLAIM, claim);
    }
}
