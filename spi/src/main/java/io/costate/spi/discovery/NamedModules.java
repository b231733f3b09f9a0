package io.costate.spi.discovery;

import io.costate.spi.plugin.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The providers in named modules, which only {@link ServiceLoader} has the right to construct. */
final class NamedModules {
    private NamedModules() {}

    /** Offers those that the loader can see, and returns the names of their classes, faulty or not. */
    static <T extends Plugin> Set<String> offerTo(Register<T> register, ClassLoader loader) {
        NamedModules.class.getModule().addUses(register.contract());
        Set<String> names = new HashSet<>();
        Iterator<ServiceLoader.Provider<T>> providers =
                ServiceLoader.load(register.contract(), new WithoutServiceFiles(loader)).stream()
                        .iterator();
        while (true) {
            try {
                if (!providers.hasNext()) {
                    return names;
                }
                offer(register, providers.next(), names);
            } catch (ServiceConfigurationError e) {
                // The iterator has moved past this provider, so the loop ends.
                refuse(register, e, loader).ifPresent(names::add);
            }
        }
    }

    /** Of a {@code provider} method, ServiceLoader tells only the declared type. Its result then shows the module. */
    private static void offer(Register<?> register, ServiceLoader.Provider<?> provider, Set<String> names) {
        Class<?> type = provider.type();
        if (declaredBy(type.getModule(), register.contract()).contains(type.getName())) {
            offer(register, type, provider::get, names);
        } else {
            Object made = provider.get();
            offer(register, made.getClass(), () -> made, names);
        }
    }

    private static void offer(Register<?> register, Class<?> type, Callable<?> factory, Set<String> names) {
        names.addAll(declaredBy(type.getModule(), register.contract()));
        String jar = Origins.of(type);
        try (InputStream manifest = type.getModule().getResourceAsStream(JarFile.MANIFEST_NAME)) {
            Optional<String> unmet = manifest == null
                    ? Optional.empty()
                    : Declarations.unmet(new Manifest(manifest).getMainAttributes(), type.getClassLoader());
            if (unmet.isPresent()) {
                register.fault(jar, unmet.get());
            } else {
                register.make(jar, type.getName(), factory);
            }
        } catch (IOException e) {
            register.fault(jar, Causes.corrupt(e));
        }
    }

    private static List<String> declaredBy(Module module, Class<?> contract) {
        return module.isNamed() ? Declarations.providers(module.getDescriptor(), contract) : List.of();
    }

    /** The error has the provider's name in its message alone, after the contract's or in a method's signature. */
    private static Optional<String> refuse(Register<?> register, ServiceConfigurationError error, ClassLoader loader) {
        String message = String.valueOf(error.getMessage());
        Matcher method = Pattern.compile("(\\S+)\\.provider\\(\\)").matcher(message);
        for (String word : (method.find() ? method.group(1) : message).split(" ", -1)) {
            String entry = Origins.entryOf(word);
            URL address = loader.getResource(entry);
            if (address != null) {
                register.refuse(Origins.holderOf(address, entry), word, Causes.of(error, word));
                return Optional.of(word);
            }
        }
        register.fault("the module path", message);
        return Optional.empty();
    }

    /** Shows ServiceLoader the modules of its parent, and nothing of the class path. */
    private static final class WithoutServiceFiles extends ClassLoader {
        WithoutServiceFiles(ClassLoader parent) {
            super(parent);
        }

        @Override
        public Enumeration<URL> getResources(String name) {
            return Collections.emptyEnumeration();
        }
    }
}
