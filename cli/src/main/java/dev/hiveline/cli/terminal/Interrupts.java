package dev.hiveline.cli.terminal;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Makes the first Ctrl-C or SIGTERM a request to wind up, and the second an exit. A shutdown hook could not: the JVM
 * would be dying while the command still needs its broker, and would be deaf to a second signal.
 */
final class Interrupts {
    private final Terminal terminal;
    private final CompletableFuture<Void> requested;

    private Interrupts(Terminal terminal, CompletableFuture<Void> requested) {
        this.terminal = terminal;
        this.requested = requested;
    }

    /** Takes over the signals for the rest of the process. */
    static void watch(Terminal terminal, CompletableFuture<Void> requested) {
        try {
            new Interrupts(terminal, requested).install();
        } catch (ReflectiveOperationException unsupported) {
            terminal.warn("This JVM does not pass signals on, so Ctrl-C will not print the best schedule so far.");
        }
    }

    /** By reflection, because the compiler's warning about this supported class cannot be turned off. */
    private void install() throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
        var receive = MethodHandles.lookup().bind(this, "receive", MethodType.methodType(void.class));
        Object handler =
                MethodHandleProxies.asInterfaceInstance(handlerType, MethodHandles.dropArguments(receive, 0, signal));
        for (String name : List.of("INT", "TERM")) {
            signal.getMethod("handle", signal, handlerType)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
        }
    }

    void receive() {
        if (!requested.complete(null)) {
            terminal.error("Interrupted.");
            System.exit(1);
        }
    }
}
