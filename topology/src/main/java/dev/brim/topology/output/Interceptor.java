package dev.brim.topology.output;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * Stands before one of Kafka's interfaces. They gain methods from one release to the next, which a class that delegates
 * by hand would leave to their defaults.
 */
interface Interceptor {
    /** The call as it was made. */
    interface Call {
        @Nullable
        Object proceed() throws Throwable;
    }

    @Nullable
    Object intercept(String method, Object[] arguments, Call call) throws Throwable;

    @SuppressWarnings("unchecked") // The type's parameters are the target's own.
    static <T> T before(T target, Class<? super T> type, Interceptor interceptor) {
        Object[] none = {};
        InvocationHandler handler = (proxy, method, arguments) ->
                interceptor.intercept(method.getName(), arguments == null ? none : arguments, () -> {
                    try {
                        return method.invoke(target, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
        return (T) Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
    }
}
