package io.costate.spi.discovery;

import io.costate.spi.PluginFault;
import io.costate.spi.plugin.Plugin;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;

/** The plugins of one contract in the order found, and its faults. Of two with one id, the first stays. */
final class Register<T extends Plugin> {
    private final Class<T> contract;
    private final String noun;
    private final Map<String, T> byId = new LinkedHashMap<>();
    private final Set<Class<?>> declared = new HashSet<>();
    private final List<PluginFault> faults = new ArrayList<>();

    /** Starts empty. Messages call a plugin by the noun, such as "linear solver". */
    Register(Class<T> contract, String noun) {
        this.contract = contract;
        this.noun = noun;
    }

    /** Returns a register with what this one has, and what the source adds. This one does not change. */
    Register<T> with(PluginSource source) {
        Register<T> larger = new Register<>(contract, noun);
        larger.byId.putAll(byId);
        larger.declared.addAll(declared);
        larger.faults.addAll(faults);
        source.offerTo(larger);
        return larger;
    }

    List<T> plugins() {
        return List.copyOf(byId.values());
    }

    List<PluginFault> faults() {
        return List.copyOf(faults);
    }

    Class<T> contract() {
        return contract;
    }

    /**
     * Makes a provider of this name, unless its class was declared before.
     *
     * @param byModuleInfo whether module-info declares it, which lets it have a static method {@code provider}
     */
    void construct(String jar, String className, ClassLoader loader, boolean byModuleInfo) {
        try {
            Class<?> type = Class.forName(className, false, loader);
            if (!declared.add(type)) {
                return;
            }
            Optional<Method> factory = byModuleInfo ? providerMethod(type) : Optional.empty();
            if (factory.isPresent()) {
                make(jar, className, () -> factory.get().invoke(null));
            } else if (!contract.isAssignableFrom(type)) {
                refuseStranger(jar, className);
            } else if (!type.getModule().isExported(type.getPackageName(), Register.class.getModule())) {
                refuse(jar, className, "it is in a named module; name it under 'provides' in module-info.java too");
            } else {
                make(jar, className, () -> type.getConstructor().newInstance());
            }
        } catch (ClassNotFoundException | LinkageError | SecurityException e) {
            refuse(jar, className, Causes.of(e, className));
        }
    }

    private static Optional<Method> providerMethod(Class<?> type) {
        try {
            return Optional.of(type.getDeclaredMethod("provider"))
                    .filter(method ->
                            Modifier.isPublic(method.getModifiers()) && Modifier.isStatic(method.getModifiers()));
        } catch (NoSuchMethodException e) {
            return Optional.empty();
        }
    }

    private void refuseStranger(String jar, String className) {
        refuse(jar, className, "it does not implement " + contract.getName());
    }

    /** Makes a provider, and asks it what every listing and every choice of components will ask. */
    void make(String jar, String className, Callable<?> factory) {
        try {
            Object made = Objects.requireNonNull(factory.call(), "provider() returned null");
            if (!contract.isInstance(made)) {
                refuseStranger(jar, className);
                return;
            }
            T plugin = contract.cast(made);
            Objects.requireNonNull(plugin.id(), "id() returned null");
            Objects.requireNonNull(plugin.description(), "description() returned null");
            Objects.requireNonNull(plugin.options(), "options() returned null");
            Objects.requireNonNull(plugin.needs(), "needs() returned null");
            Objects.requireNonNull(plugin.provides(), "provides() returned null");
            plugin.priority();
            add(jar, plugin);
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (Exception | Error e) {
            refuse(jar, className, Causes.of(e, className));
        }
    }

    void add(String jar, T plugin) {
        T first = byId.putIfAbsent(plugin.id(), plugin);
        if (first != null) {
            fault(
                    jar,
                    "the " + noun + " '" + plugin.id() + "' is both in " + Origins.of(first.getClass()) + " and in "
                            + jar + "; the first is used, so remove one or change its id");
        }
    }

    void refuse(String jar, String className, String cause) {
        fault(jar, "the " + noun + " " + className + " is left out: " + cause);
    }

    void fault(String jar, String cause) {
        faults.add(new PluginFault(jar, cause));
    }
}
