package io.costate.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The whole process of a small solve through the launcher, beside that of a hello-world on the same Java. */
final class Start implements Benchmark {
    private static final int RUNS = 11;
    private static final Path FOLDER = Path.of("benchmarks/target/start");
    private static final String SOLVE = "./costate solve examples/van-der-pol.ocp --intervals 100";
    private static final String HELLO =
            "public class Hello { public static void main(String[] a) { System.out.println(\"Hello\"); } }";

    @Override
    public boolean run(PrintStream out) {
        try {
            compare(helloWorld(), solve(), out);
            return true;
        } catch (BenchmarkException | IOException e) {
            out.println("start: " + e.getMessage());
            return false;
        }
    }

    private static void compare(ProcessBuilder hello, ProcessBuilder solve, PrintStream out) {
        // The first run may build, and make the class-data archive. The launcher exits with 0 only at an optimum.
        Command.output(solve);
        double[] hellos = new double[RUNS];
        double[] solves = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            hellos[run] = milliseconds(hello);
            solves[run] = milliseconds(solve);
        }
        Arrays.sort(hellos);
        Arrays.sort(solves);
        int middle = RUNS / 2;
        out.printf("%-58s %9s %9s%n", "whole process, " + RUNS + " runs of each in turns", "least", "median");
        out.printf("%-58s %6.0f ms %6.0f ms%n", "Java hello-world", hellos[0], hellos[middle]);
        out.printf("%-58s %6.0f ms %6.0f ms%n", SOLVE, solves[0], solves[middle]);
        out.printf("%-58s %9.1f %9.1f%n", "ratio", solves[0] / hellos[0], solves[middle] / hellos[middle]);
    }

    private static ProcessBuilder helloWorld() throws IOException {
        Path source = Files.writeString(Files.createDirectories(FOLDER).resolve("Hello.java"), HELLO);
        Command.output(tool("javac"), source.toString());
        return new ProcessBuilder(tool("java"), "-cp", FOLDER.toString(), "Hello");
    }

    private static ProcessBuilder solve() {
        ProcessBuilder launcher = new ProcessBuilder(SOLVE.split(" ", -1));
        launcher.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return launcher;
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    private static double milliseconds(ProcessBuilder command) {
        long start = System.nanoTime();
        Command.output(command);
        return (System.nanoTime() - start) / 1e6;
    }
}
