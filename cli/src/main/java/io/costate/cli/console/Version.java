package io.costate.cli.console;

import picocli.CommandLine.IVersionProvider;

/** Reads the version from the module's descriptor or, on the class path, from the JAR's manifest. */
public final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        Module module = Version.class.getModule();
        String version = module.isNamed()
                ? module.getDescriptor().rawVersion().orElse(null)
                : Version.class.getPackage().getImplementationVersion();
        return new String[] {"costate " + (version == null ? "(not packaged)" : version)};
    }
}
