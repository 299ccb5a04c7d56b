package dev.hiveline.gateway.http;

import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.service.Call;
import dev.hiveline.messaging.Settings;
import io.micronaut.aop.InterceptorBean;
import io.micronaut.aop.MethodInterceptor;
import io.micronaut.aop.MethodInvocationContext;
import io.micronaut.http.server.netty.NettyHttpRequest;
import io.micronaut.scheduling.TaskExecutors;
import jakarta.inject.Named;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Runs each route on a second thread and watches it. A route that takes too long is answered for before the connection
 * counts as idle, and the work of one whose client has gone is told to stop.
 */
@InterceptorBean(Api.class)
final class CallWatcher implements MethodInterceptor<Object, Object> {
    private static final long LOOK_MILLIS = 100;

    private final ExecutorService threads;
    private final Duration timeout;

    CallWatcher(@Named(TaskExecutors.BLOCKING) ExecutorService threads, Settings settings) {
        this.threads = threads;
        timeout = settings.get(GatewaySettings.WORK_TIMEOUT);
    }

    @Override
    public @Nullable Object intercept(MethodInvocationContext<Object, Object> route) {
        var call = new Call();
        Future<Object> answer = threads.submit(() -> call.run(route::proceed));
        try {
            while (true) {
                try {
                    return answer.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    requireWanted(call, route.getParameterValues());
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            throw Refusal.shuttingDown();
        } finally {
            call.abandon();
        }
    }

    private void requireWanted(Call call, Object[] parameters) {
        if (Arrays.stream(parameters)
                .anyMatch(parameter -> parameter instanceof NettyHttpRequest<?> request
                        && !request.getChannelHandlerContext().channel().isActive())) {
            throw Refusal.unavailable("The client has gone.");
        }
        if (call.hasWorkedFor(timeout)) {
            throw Refusal.unavailable("The work on this request is past the limit of %d s (%s)."
                    .formatted(timeout.toSeconds(), GatewaySettings.WORK_TIMEOUT.key()));
        }
    }
}
