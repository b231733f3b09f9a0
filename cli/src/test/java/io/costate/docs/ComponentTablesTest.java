package io.costate.docs;

import static io.costate.docs.Command.COSTATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.costate.spi.InputException;
import io.costate.spi.SolverBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the manual's tables of components, options and combinations against the plugins that are found. */
class ComponentTablesTest {
    private static final List<Table> TABLES = Page.named("components.md").tables();
    private static final String FREE =
            "time t in [0, 1]\nstate x\ncontrol u\nx' = u\ninitial(x) = 1\n" + "minimize integral(x^2 + u^2)\n";

    private static final Map<String, List<String>> IDS = new TreeMap<>();
    private static final List<Option> OPTIONS = new ArrayList<>();

    private record Option(String plugin, String key, String byDefault, List<String> otherValues) {
        Option {
            byDefault = plain(byDefault);
            otherValues = otherValues.stream().sorted().toList();
        }
    }

    @BeforeAll
    static void findPlugins() throws IOException {
        for (JsonNode plugin : Command.run("plugins", "--json").json().get("plugins")) {
            String id = plugin.get("id").asText();
            IDS.computeIfAbsent(plugin.get("kind").asText(), kind -> new ArrayList<>())
                    .add(id);
            for (JsonNode option : plugin.get("options")) {
                String byDefault = option.get("default").asText();
                List<String> others =
                        Page.found("(?:^one of |, |^(?=true)| or (?=false))([\\w-]+)", rule(option)).stream()
                                .filter(value -> !value.equals(byDefault))
                                .toList();
                OPTIONS.add(new Option(id, option.get("key").asText(), byDefault, others));
            }
        }
    }

    private static String rule(JsonNode option) {
        return option.get("rule").asText();
    }

    /** Spells a value one way, so that 1e-4 is 1.0E-4. */
    private static String plain(String value) {
        return value.matches("[\\d.]+([eE]-?\\d+)?") ? Double.valueOf(value).toString() : value.replace("`", "");
    }

    private static Table table(List<Table> tables, String... columns) {
        return tables.stream()
                .filter(table -> table.startsWith(columns))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no table starts with " + List.of(columns)));
    }

    private static List<String> idsOn(String page) {
        return table(Page.named(page).tables(), "id").keys();
    }

    @Test
    void everyPluginHasARowAndEveryRowAPlugin() {
        Map<String, List<String>> listed = new TreeMap<>();
        listed.put("discretizer", table(TABLES, "discretizer").keys());
        listed.put("algorithm", table(TABLES, "algorithm", "method").keys());
        listed.put("globalization", table(TABLES, "globalization").keys());
        listed.put("linear-solver", table(TABLES, "linear solver").keys());
        listed.put("kernels", table(TABLES, "kernels").keys());
        listed.put("check", idsOn("checks.md"));
        listed.put("problem", idsOn("catalogue.md"));
        for (List<String> row : table(TABLES, "kind", "id").rows()) {
            listed.computeIfAbsent(row.get(0), kind -> new ArrayList<>()).addAll(Table.code(row.get(1)));
        }
        assertThat(listed.keySet()).isEqualTo(IDS.keySet());
        IDS.forEach((kind, ids) -> assertThat(listed.get(kind)).as(kind).containsExactlyInAnyOrderElementsOf(ids));
        assertThat(idsOn("linear-solvers.md")).containsExactlyInAnyOrderElementsOf(IDS.get("linear-solver"));
    }

    /** The default kernels depend on the processor. */
    @Test
    void theDefaultsAreInBold() throws IOException {
        List<String> chosen = new ArrayList<>();
        Command.run("solve", "van-der-pol", "--intervals", "10", "--json")
                .json()
                .get("components")
                .forEach(id -> chosen.add(id.asText()));
        String page = String.join("\n", Page.named("components.md").prose());
        assertThat(Page.found("\\*\\*`([^`]+)`\\*\\*", page).stream().distinct())
                .filteredOn(id -> !IDS.get("kernels").contains(id))
                .containsExactlyInAnyOrderElementsOf(chosen.stream()
                        .filter(id -> !IDS.get("kernels").contains(id))
                        .toList());
    }

    @Test
    void everyOptionHasARowWithItsDefaultAndValues() {
        List<Option> listed = new ArrayList<>();
        for (List<String> row : table(TABLES, "option", "of").rows()) {
            for (String plugin : Table.code(row.get(1))) {
                listed.add(new Option(plugin, plain(row.get(0)), row.get(2), Table.code(row.get(3))));
            }
        }
        assertThat(listed).filteredOn(row -> !OPTIONS.contains(row)).as("stale").isEmpty();
        assertThat(OPTIONS)
                .filteredOn(found -> !listed.contains(found))
                .as("missing")
                .isEmpty();
    }

    @Test
    void theOptionsOnOtherPagesExistWithThoseDefaults() {
        List<String> known = OPTIONS.stream()
                .flatMap(option -> Stream.of("", option.plugin() + ".")
                        .map(prefix -> prefix + option.key() + " = " + option.byDefault()))
                .toList();
        List<String> listed = Page.all().stream()
                .flatMap(page -> page.tables().stream())
                .filter(table -> table.startsWith("option", "default"))
                .flatMap(table -> table.rows().stream())
                .map(row -> plain(row.get(0)) + " = " + plain(row.get(1)))
                .toList();
        assertThat(listed).filteredOn(row -> !known.contains(row)).isEmpty();
    }

    @Test
    void whatIsMarkedCombinesAndNothingElse() {
        Table table = table(TABLES, "algorithm", "constraints");
        List<String> globalizations = Table.code(String.join("", table.header()));
        assertThat(globalizations).containsExactlyInAnyOrderElementsOf(IDS.get("globalization"));
        assertThat(table.keys()).containsExactlyInAnyOrderElementsOf(IDS.get("algorithm"));
        for (List<String> row : table.rows()) {
            for (String algorithm : Table.code(row.get(0))) {
                for (int i = 0; i < globalizations.size(); i++) {
                    assertThat(works(solver(algorithm, "").globalization(globalizations.get(i))))
                            .as("%s with %s", algorithm, globalizations.get(i))
                            .isEqualTo(row.get(i + 2).equals("x"));
                }
                assertTakes(algorithm, row.get(1));
            }
        }
    }

    private static void assertTakes(String algorithm, String constraints) {
        boolean byCenters = constraints.contains("by centers");
        Map<String, Boolean> direct = Map.of(
                "u >= -0.5",
                !byCenters || constraints.contains("control bounds"),
                "x >= 0.8",
                !byCenters,
                "final(x) = 0",
                !byCenters,
                "x^4 <= 2",
                constraints.equals("all"));
        direct.forEach((constraint, taken) -> assertThat(
                        works(solver(algorithm, constraint).globalization("line-search")))
                .as("%s on %s", algorithm, constraint)
                .isEqualTo(taken));
        assertThat(works(solver(algorithm, "x >= 0.8").globalization("barrier-centers")))
                .as("%s by centers", algorithm)
                .isEqualTo(byCenters);
    }

    @Test
    void anyDiscretizerAndLinearSolverGoWithAnyRowButForDdp() {
        for (String algorithm : IDS.get("algorithm")) {
            assertThat(IDS.get("discretizer"))
                    .as(algorithm)
                    .allMatch(id -> works(solver(algorithm, "").discretizer(id)));
            assertThat(IDS.get("linear-solver"))
                    .as(algorithm)
                    .filteredOn(id -> works(solver(algorithm, "").linearSolver(id)))
                    .isEqualTo(algorithm.equals("ddp") ? List.of("riccati") : IDS.get("linear-solver"));
        }
    }

    private static SolverBuilder solver(String algorithm, String constraint) {
        return COSTATE.solver(COSTATE.parse("regulator.ocp", FREE + constraint))
                .intervals(2)
                .compiler("interpreter")
                .algorithm(algorithm);
    }

    private static boolean works(SolverBuilder solver) {
        try {
            solver.prepare();
            return true;
        } catch (InputException refused) {
            return false;
        }
    }
}
