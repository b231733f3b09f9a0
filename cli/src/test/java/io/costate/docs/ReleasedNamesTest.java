package io.costate.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.costate.reports.Reports;
import io.costate.spi.Costate;
import io.costate.spi.PluginKind;
import io.costate.spi.Status;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Plugin;
import io.costate.verification.Checks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs and scripts use the names of a release, so none may go. New ones are added to the list with the next release. */
class ReleasedNamesTest {
    private static final Path RELEASED = Path.of("../config/released-names.txt");

    @Test
    void everyReleasedNameIsStillThere() throws IOException {
        List<String> present = names();
        Files.write(Files.createDirectories(Path.of("target")).resolve("names.txt"), present);
        List<String> released = Files.readAllLines(RELEASED);
        assertThat(released).isNotEmpty();
        assertThat(released)
                .filteredOn(name -> !present.contains(name))
                .as("released names that are gone")
                .isEmpty();
    }

    private static List<String> names() {
        Costate costate = Costate.load();
        Set<String> names = new TreeSet<>();
        for (PluginKind kind : PluginKind.values()) {
            costate.plugins(kind).forEach(plugin -> add(kind.id(), plugin, names));
        }
        Checks.load(costate).all().forEach(check -> add("check", check, names));
        Reports.load(costate).all().forEach(format -> add("report-format", format, names));
        Stream.of(Status.values()).forEach(status -> names.add("status " + status.id()));
        for (String command : FlagTablesTest.commands()) {
            FlagTablesTest.flags(command).forEach(flag -> names.add("flag " + command + " " + flag.split(" ")[0]));
        }
        FlagTablesTest.keys().forEach(key -> names.add("ampl " + key));
        return List.copyOf(names);
    }

    private static void add(String kind, Plugin plugin, Set<String> names) {
        names.add(kind + " " + plugin.id());
        for (Option<?> option : plugin.options()) {
            String name = "option " + plugin.id() + "." + option.key();
            names.add(name);
            if (option.rule().startsWith("one of ")) {
                Page.found("([\\w-]+)", option.rule().substring("one of ".length()))
                        .forEach(word -> names.add(name + "=" + word));
            }
        }
    }
}
