package io.costate.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual's commands and flags against what {@code --help} lists, in both directions. */
class FlagTablesTest {
    private static final List<Table> TABLES = Page.named("command.md").tables();

    static List<String> commands() {
        return Page.found("(?m)^  ([a-z]+) ", Command.run("--help").out());
    }

    /** Returns each flag with the name of its value, as in {@code --start RESULT.json}. */
    static List<String> flags(String command) {
        String help = Command.run(command, "--help").out();
        return Page.found("(?m)^  (?:-\\w,|   ) (--\\S+)", help).stream()
                .map(flag -> flag.replaceFirst("=", " "))
                .toList();
    }

    @Test
    void theCommandsAreListed() {
        assertThat(TABLES.get(0).keys())
                .map(usage -> usage.split(" ")[0])
                .containsExactlyInAnyOrderElementsOf(commands());
    }

    /** A table of flags is for the commands that its section's heading names, or else for all. */
    @ParameterizedTest
    @MethodSource("commands")
    void eachCommandHasTheFlagsOfItsTables(String command) {
        List<String> listed = TABLES.stream()
                .filter(table -> table.startsWith("flag"))
                .filter(table -> !table.section().contains("`")
                        || Table.code(table.section()).contains(command))
                .flatMap(table -> table.keys().stream())
                .filter(flag -> flag.startsWith("--"))
                .distinct()
                .toList();
        assertThat(listed).as(command).containsExactlyInAnyOrderElementsOf(flags(command));
    }

    @Test
    void noPageSpeaksOfAFlagThatIsGone() {
        List<String> known = new ArrayList<>(List.of("--add-modules", "--clone")); // of java, and of .ci/distribution
        commands().forEach(command -> flags(command).forEach(flag -> known.add(flag.split(" ")[0])));
        for (Page page : Page.all()) {
            String code = String.join(" ", Table.code(String.join("\n", page.prose())));
            assertThat(Page.found("(--[a-z][a-z-]*)", code)).as("%s", page).isSubsetOf(known);
        }
    }

    @Test
    void theKeysForModelingToolsAreListed() {
        assertThat(Page.named("modeling-tools.md").tables())
                .filteredOn(table -> table.startsWith("key"))
                .flatMap(Table::keys)
                .filteredOn(key -> !key.equals("plugin-id.key"))
                .containsExactlyInAnyOrderElementsOf(keys());
    }

    static List<String> keys() {
        return Page.found("(?m)^([a-z_, ]+?)  ", Command.run("-=").out()).stream()
                .flatMap(names -> Page.found("(\\w+)", names).stream())
                .toList();
    }
}
