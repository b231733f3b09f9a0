package io.costate.cli;

import io.costate.reports.Reports;
import io.costate.reports.command.PluginsJson;
import io.costate.spi.Costate;
import io.costate.spi.PluginFault;
import io.costate.spi.PluginKind;
import io.costate.spi.linear.DenseKernels;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.plugin.Trait;
import io.costate.verification.Checks;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** {@code costate plugins}: lists what was found. */
@CommandLine.Command(name = "plugins", description = "List the plugins that were found, with their JARs and options.")
final class PluginsCommand implements Callable<Integer> {
    private final Supplier<Costate> plugins;
    private final PrintWriter out;

    @CommandLine.Option(names = "--json", description = "Print the list as JSON.")
    private boolean json;

    PluginsCommand(Supplier<Costate> plugins, PrintWriter out) {
        this.plugins = plugins;
        this.out = out;
    }

    @Override
    public Integer call() throws IOException {
        Costate costate = plugins.get();
        Map<String, List<? extends Plugin>> byKind = new LinkedHashMap<>();
        for (PluginKind kind : PluginKind.values()) {
            byKind.put(kind.id(), costate.plugins(kind));
        }
        byKind.put("check", Checks.load(costate).all());
        Reports reports = Reports.load(costate);
        byKind.put("report-format", reports.all());
        List<PluginFault> faults = new ArrayList<>(costate.faults());
        faults.addAll(reports.faults());
        if (json) {
            PluginsJson.write(byKind, faults, out);
            return 0;
        }
        byKind.forEach((kind, found) -> {
            out.println(kind + (found.isEmpty() ? ": none" : ":"));
            found.forEach(this::print);
        });
        if (!faults.isEmpty()) {
            out.println("not loaded:");
            faults.forEach(fault -> out.println("  " + fault));
        }
        return 0;
    }

    private void print(Plugin plugin) {
        out.println("  " + plugin.id() + " (" + Costate.origin(plugin) + ")");
        out.println("      " + plugin.description());
        if (plugin instanceof DenseKernels kernels) {
            kernels.obstacle().ifPresent(obstacle -> out.println("      cannot run here: " + obstacle));
        }
        print("needs", plugin.needs());
        print("provides", plugin.provides());
        for (Option<?> option : plugin.options()) {
            out.println("      option " + plugin.id() + "." + option.key() + ": " + option.rule() + "; default "
                    + option.defaultValue());
            out.println("          " + option.description());
        }
    }

    private void print(String relation, Set<Trait> traits) {
        if (!traits.isEmpty()) {
            out.println("      " + relation + " "
                    + traits.stream().map(Trait::id).sorted().collect(Collectors.joining(", ")));
        }
    }
}
