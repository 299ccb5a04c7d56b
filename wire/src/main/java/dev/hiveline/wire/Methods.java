package dev.hiveline.wire;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds and calls the model's public methods. */
final class Methods {
    private static final ClassValue<Map<String, Method>> ACCESSORS = new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
            var accessors = new HashMap<String, Method>();
            for (Method method : type.getMethods()) {
                if (method.getParameterCount() == 0 && method.getDeclaringClass() != Object.class) {
                    accessors.put(method.getName(), method);
                }
            }
            return accessors;
        }
    };

    private Methods() {}

    static Map<String, Method> accessors(Class<?> type) {
        return ACCESSORS.get(type);
    }

    /** What the method or constructor throws, such as a fault in the input, passes through as it is. */
    static @Nullable Object call(Executable code, @Nullable Object target, @Nullable Object... arguments) {
        try {
            return code instanceof Method method
                    ? method.invoke(target, arguments)
                    : ((Constructor<?>) code).newInstance(arguments);
        } catch (ReflectiveOperationException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(failure);
        }
    }
}
