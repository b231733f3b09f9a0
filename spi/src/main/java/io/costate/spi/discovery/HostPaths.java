package io.costate.spi.discovery;

import io.costate.spi.PluginFault;
import io.costate.spi.plugin.Plugin;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;

/**
 * What a class loader of the host's can see: named modules first, then the class path. The service files are read here,
 * because the errors of {@link java.util.ServiceLoader} name no JAR.
 */
final class HostPaths implements PluginSource {
    private final ClassLoader loader;
    private final List<PluginFault> faults = new ArrayList<>();

    HostPaths(ClassLoader loader) {
        this.loader = loader;
        // A class loader passes over a corrupt JAR without a word.
        for (File file : classPath(loader)) {
            if (PluginJar.isJarName(file.getName()) && file.isFile()) {
                try {
                    new ZipFile(file).close();
                } catch (IOException e) {
                    faults.add(new PluginFault(file.getName(), Causes.corrupt(e)));
                }
            }
        }
    }

    @Override
    public List<PluginFault> faults() {
        return List.copyOf(faults);
    }

    @Override
    public <T extends Plugin> void offerTo(Register<T> register) {
        Set<String> inModules = NamedModules.offerTo(register, loader);
        Set<String> declared = new HashSet<>();
        String entry = Declarations.SERVICES + register.contract().getName();
        try {
            for (URL file : Collections.list(loader.getResources(entry))) {
                offer(register, file, inModules, declared);
            }
        } catch (IOException e) {
            register.fault("the class path", entry + " cannot be searched for: " + e.getMessage());
        }
    }

    private void offer(Register<?> register, URL file, Set<String> inModules, Set<String> declared) {
        String entry = Declarations.SERVICES + register.contract().getName();
        String jar = Origins.holderOf(file, entry);
        try {
            Set<String> names = Declarations.providers(Declarations.read(file), register.contract());
            names.removeAll(inModules);
            Optional<String> unmet = names.isEmpty() ? Optional.empty() : Declarations.unmet(manifest(file), loader);
            if (unmet.isPresent()) {
                register.fault(jar, unmet.get());
                return;
            }
            for (String name : names) {
                if (declared.add(name)) {
                    register.construct(jar, name, loader, false);
                } else {
                    refuseCopy(register, jar, name);
                }
            }
        } catch (IOException e) {
            register.fault(jar, Causes.corrupt(e));
        }
    }

    /** A name may be declared twice. But of two classes of that name, only one is loaded. */
    private void refuseCopy(Register<?> register, String jar, String className) throws IOException {
        String entry = Origins.entryOf(className);
        Map<String, String> holders = new LinkedHashMap<>();
        for (URL copy : Collections.list(loader.getResources(entry))) {
            holders.put(copy.toString(), Origins.holderOf(copy, entry));
        }
        if (holders.size() > 1) {
            register.refuse(
                    jar,
                    className,
                    "it is also in " + holders.values().iterator().next() + "; remove one");
        }
    }

    private static Attributes manifest(URL serviceFile) throws IOException {
        try {
            byte[] text = Declarations.read(new URL(serviceFile, "../MANIFEST.MF"));
            return new Manifest(new ByteArrayInputStream(text)).getMainAttributes();
        } catch (FileNotFoundException e) {
            return new Attributes();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static List<File> classPath(ClassLoader loader) {
        List<File> files = new ArrayList<>();
        if (loader == ClassLoader.getSystemClassLoader()) {
            for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
                files.add(new File(entry));
            }
        } else if (loader instanceof URLClassLoader withAddresses) {
            for (URL address : withAddresses.getURLs()) {
                Origins.fileAt(address, "").ifPresent(files::add);
            }
        }
        return files;
    }
}
