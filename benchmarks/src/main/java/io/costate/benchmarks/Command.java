package io.costate.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** Runs other programs. */
final class Command {
    private Command() {}

    /**
     * Runs a program to its end, and returns all that it printed.
     *
     * @throws BenchmarkException if it cannot start, or ends with a code other than zero
     */
    static String output(ProcessBuilder command) {
        String program = command.command().get(0);
        try {
            Process process = command.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            if (process.waitFor() != 0) {
                throw new BenchmarkException(program + " ended with code " + process.exitValue() + ": " + output);
            }
            return output;
        } catch (IOException e) {
            throw new BenchmarkException("cannot run " + program, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BenchmarkException("stopped waiting for " + program, e);
        }
    }

    static String output(String... command) {
        return output(new ProcessBuilder(command));
    }
}
