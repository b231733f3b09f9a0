package io.costate.benchmarks;

import com.sun.management.ThreadMXBean;
import io.costate.spi.Controller;
import io.costate.spi.Costate;
import io.costate.spi.Status;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.verification.loop.Latency;
import io.costate.verification.loop.Plant;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The cart-pole in closed loop, against a plant whose pole is a tenth heavier than the model's: what a warm step costs. */
final class Control implements Benchmark {
    private static final int INTERVALS = 100;
    private static final int STEPS = 500;

    /** The JVM compiles during the earlier runs, and the last is timed. */
    private static final int RUNS = 6;

    private static final double PLANT_POLE_MASS = 0.33;

    /** The figures of each step of one run. The first is the cold one. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Run(int[] iterations, long[] bytes, double[] seconds, Status[] statuses, double cost) {}

    @Override
    public boolean run(PrintStream out) {
        try {
            return measure(out);
        } catch (BenchmarkException e) {
            out.println("FAILED control: " + e.getMessage());
            return false;
        }
    }

    private static boolean measure(PrintStream out) {
        Costate costate = Costate.load();
        Problem model = costate.problem("cart-pole", Map.of());
        Problem plant = costate.problem("cart-pole", Map.of("mp", PLANT_POLE_MASS));
        out.printf("cart-pole in closed loop: N = %d, %d steps, the plant's pole 10%% heavier%n%n", INTERVALS, STEPS);
        MarkdownTable table = new MarkdownTable();
        List<String> verdicts = new ArrayList<>();
        boolean right = true;
        for (boolean realTime : new boolean[] {false, true}) {
            Controller controller = costate.solver(model).intervals(INTERVALS).controller();
            Run run = lastOfRuns(controller, plant, realTime);
            String mode = realTime ? "one iteration" : "converged";
            table.add(row(mode, run));
            verdicts.add(mode + ": " + targets(run));
            if (unsolved(run, realTime) > 0) {
                verdicts.add("FAILED control: " + unsolved(run, realTime) + " steps were not solved");
                right = false;
            }
        }
        table.print(out);
        out.println();
        verdicts.forEach(out::println);
        out.println();
        return new SensitivityError(costate, "cart-pole", INTERVALS).run(out) && right;
    }

    /**
     * The JVM itself allocates a few bytes on this thread as it swaps compiled code, in other steps each time. The runs are
     * all the same, so what the controller allocates in a step is the least of all runs.
     */
    private static Run lastOfRuns(Controller controller, Problem plant, boolean realTime) {
        Run last = loop(controller, new Plant(plant), realTime);
        for (int i = 1; i < RUNS; i++) {
            long[] earlier = last.bytes();
            last = loop(controller, new Plant(plant), realTime);
            long[] bytes = last.bytes();
            Arrays.setAll(bytes, step -> Math.min(bytes[step], earlier[step]));
        }
        return last;
    }

    private static Run loop(Controller controller, Plant plant, boolean realTime) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Unknown force = plant.problem().controls().get(0);
        int[] iterations = new int[STEPS];
        long[] bytes = new long[STEPS];
        double[] seconds = new double[STEPS];
        Status[] statuses = new Status[STEPS];
        double[] control = new double[1];
        controller.reset();
        for (int step = 0; step < STEPS; step++) {
            double[] states = plant.states();
            long allocated = threads.getCurrentThreadAllocatedBytes();
            long began = System.nanoTime();
            controller.measure(states);
            statuses[step] = realTime ? controller.iterate() : controller.solve();
            controller.control(control);
            double length = controller.stepLength();
            controller.shift();
            seconds[step] = (System.nanoTime() - began) / 1e9;
            bytes[step] = threads.getCurrentThreadAllocatedBytes() - allocated;
            iterations[step] = controller.iterations();
            if (!plant.advance(length, Map.of(force.name(), control[0]))) {
                throw new BenchmarkException("the plant cannot be followed in step " + (step + 1));
            }
        }
        return new Run(iterations, bytes, seconds, statuses, plant.cost());
    }

    private static Map<String, String> row(String mode, Run run) {
        Latency warm = new Latency(Arrays.copyOfRange(run.seconds(), 1, STEPS));
        Map<String, String> row = new LinkedHashMap<>();
        row.put("steps", mode);
        row.put("cost", "%.6g".formatted(run.cost()));
        row.put("cold iter", String.valueOf(run.iterations()[0]));
        row.put(
                "warm iter, mean",
                "%.2f".formatted(warmIterations(run).average().orElseThrow()));
        row.put("most", String.valueOf(warmIterations(run).max().orElseThrow()));
        row.put("bytes, all warm steps", String.valueOf(warmBytes(run)));
        row.put("cold ms", "%.3f".formatted(1e3 * run.seconds()[0]));
        for (int percent : new int[] {50, 90, 99, 100}) {
            row.put(
                    percent == 100 ? "max ms" : "p" + percent + " ms",
                    "%.3f".formatted(1e3 * warm.percentile(percent)));
        }
        return row;
    }

    private static String targets(Run run) {
        long slow = warmIterations(run)
                .filter(count -> 3 * count > run.iterations()[0])
                .count();
        long allocating =
                Arrays.stream(run.bytes(), 1, STEPS).filter(count -> count > 0).count();
        return "at most a third of the cold iterations: " + verdict(slow) + "; no allocation: " + verdict(allocating);
    }

    private static String verdict(long misses) {
        return misses == 0 ? "met in every warm step" : "MISSED in " + misses + " of " + (STEPS - 1) + " warm steps";
    }

    private static long unsolved(Run run, boolean realTime) {
        return IntStream.range(0, STEPS)
                .filter(step -> run.statuses()[step] != Status.OPTIMAL
                        && !(realTime && step > 0 && run.statuses()[step] == Status.ITERATION_LIMIT))
                .count();
    }

    private static IntStream warmIterations(Run run) {
        return Arrays.stream(run.iterations(), 1, STEPS);
    }

    private static long warmBytes(Run run) {
        return Arrays.stream(run.bytes(), 1, STEPS).sum();
    }
}
