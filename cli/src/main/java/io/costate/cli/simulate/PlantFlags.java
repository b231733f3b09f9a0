package io.costate.cli.simulate;

import io.costate.cli.flags.Arguments;
import io.costate.cli.flags.ModelFlags;
import io.costate.spi.Costate;
import io.costate.spi.SolverBuilder;
import io.costate.verification.loop.Plant;
import io.costate.verification.loop.Simulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that make a plant differ from the controller's model. */
final class PlantFlags {
    @Option(names = "--plant", paramLabel = "NAME=VALUE", description = "Override a parameter in the plant alone.")
    private List<String> parameters = new ArrayList<>();

    @Option(names = "--initial", paramLabel = "STATE=VALUE", description = "Start the plant from another value.")
    private List<String> initial = new ArrayList<>();

    @Option(
            names = "--noise",
            paramLabel = "STATE=SIGMA",
            description = "Add normal noise of this standard deviation to each measurement.")
    private List<String> noise = new ArrayList<>();

    @Option(
            names = "--disturbance",
            paramLabel = "STATE=SIGMA",
            description = "Add a normal jump to the plant's state between steps.")
    private List<String> disturbance = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Seed of noise and disturbance (0).")
    private Integer seed = 0;

    Simulation simulation(SolverBuilder controller, Costate costate, ModelFlags model) {
        Map<String, Double> overrides = new LinkedHashMap<>(model.overrides());
        overrides.putAll(Arguments.numericAssignments("--plant", parameters));
        Plant plant = new Plant(ModelFlags.load(costate, model.file(), overrides));
        Simulation simulation = new Simulation(controller, plant).seed(seed);
        Arguments.numericAssignments("--initial", initial).forEach(simulation::initial);
        Arguments.numericAssignments("--noise", noise).forEach(simulation::noise);
        Arguments.numericAssignments("--disturbance", disturbance).forEach(simulation::disturbance);
        return simulation;
    }
}
