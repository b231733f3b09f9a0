package io.costate.problems.ocp;

import static io.costate.problems.Problems.read;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.costate.spi.InputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a tilde stands for a line break. */
class ErrorsTest {
    private static final String SEVEN_LINES = """
            parameter mass = 2
            variable p, q
            time t in [0, 1]
            state x, y[1..2]
            control thrust
            x' = thrust
            y[i]' = x for i in 1..2
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x <= thurst               | 8:6: unknown name 'thurst'; did you mean 'thrust'?
            x <= X                    | 8:6: unknown name 'X'; did you mean 'x'?
            x <= z                    | 8:6: unknown name 'z'; declare it before this line
            dx/dt = 1                 | 8:1: unknown name 'dx'; declare it before this line, or write a derivative as x'
            x <= inf                  | 8:6: unknown name 'inf'; leave out a limit
            x <= sqr(p)               | 8:6: unknown function 'sqr'; did you mean 'sqrt'?
            x(0) = 1                  | 8:1: 'x' is not a function
            x <= atan2(p)             | 8:6: atan2 takes 2 arguments, not 1
            final(x, 1) = 0           | 8:1: final takes 1 argument, not 2
            sum(x) = 0                | 8:1: sum takes one term and its loops
            minimze p                 | 8:1: unknown keyword 'minimze'; did you mean 'minimize'?
            let mass = 1              | 8:5: 'mass' is already declared on line 1
            state y[2..3]             | 8:7: 'y[2]' is already declared on line 4
            control y[3]              | 8:9: 'y' is already declared on line 4
            state in                  | 8:7: 'in' is reserved
            state z                   | 8:7: the state 'z' has no dynamics; add z' = ...
            x' = 1                    | 8:1: the state 'x' already has dynamics on line 6
            thrust' = 1               | 8:1: the control 'thrust' cannot have dynamics
            state z~next(z) = 1       | 9:1: next(z) = ... has no meaning in continuous time; write z' = ...
            state z~z' = 1 for t in [0, 1] | 9:12: only a constraint can have a window
            x' <= 1                   | 8:1: a rate can only stand alone
            x'' = 1                   | 8:3: expected <=, >= or = but found a prime
            y[i+1] = 0 for i in 1..2  | 8:1: y[3] is out of range for i = 2; the indices of 'y' are 1..2
            y[mass/4] = 0             | 8:3: an index or the end of a range must be a whole number, not 0.25*mass = 0.5
            y[p] = 0                  | 8:3: an index or range cannot depend on the variable 'p'
            y = 0                     | 8:1: 'y' takes one index
            x[1] = 0                  | 8:1: 'x' takes no index
            x <= 1                    | 8:1: the model has no objective
            minimize p~maximize q     | 9:1: there is already an objective on line 8
            minimize p + x            | 8:1: the objective cannot depend on the state 'x'; put it inside final(...)
            minimize total(x)         | 8:10: total(...) has no meaning in continuous time; write integral(...)
            stages k in 0..3          | 8:1: the horizon is already stated on line 3
            parameter a = p           | 8:11: a parameter cannot depend on the variable 'p'
            parameter a = log(-mass)  | 8:11: 'log(-mass)' is NaN
            x <= 1/(mass - 2)         | 8:1: '1/(mass - 2)' divides by zero
            x/0 <= 1                  | 8:2: division by zero
            x <= sqrt(-1)             | 8:6: 'sqrt' of -1 is NaN
            x <= 1e999                | 8:6: '1e999' is too large
            mass <= 1                 | 8:1: 'mass <= 1' can never hold: it has no unknown, and compares 2 with 1
            mass <= x <= 1            | 8:1: 'mass <= x <= 1' can never hold: the lower limit 2 is above
            0 <= x >= 1               | 8:8: a chain of comparisons must run one way
            x < 1                     | 8:3: a strict inequality leaves no optimum on its boundary; write <=
            x => 1                    | 8:3: the equals sign comes second; write >=
            integral(x) <= 1 for t in [0, 1] | 8:1: this constraint holds once
            x <= 1 for t in [1, 0]    | 8:1: the window runs from 1 to 0
            x <= 1 for t in [0, x]    | 8:1: a window cannot depend on the state 'x'
            x <= 1 for t in 0..1      | 8:12: time is continuous; write a window as 'for t in [a, b]'
            x <= 1 for i in [0, 1]    | 8:12: [a, b] is a window
            x <= 1 for t in [0, 1] for t in [0, 1] | 8:28: a constraint has one window
            guess mass = 1            | 8:7: the parameter 'mass' cannot have a guess
            guess x = thrust          | 8:7: a guess cannot depend on the control 'thrust'
            guess p = t               | 8:7: a variable's guess cannot depend on the time 't'
            guess p = q~guess q = 2*p~minimize p | 9:7: the guess of 'q' depends on itself
            guess x = 1~guess x = 2   | 9:7: the state 'x' already has a guess on line 8
            x <= (1 + p~minimize p    | 8:6: '(' is never closed
            x <= 1 +~~                | 8:8: expected a number, a name or '(' but found the end of the file
            x <= 2p                   | 8:7: expected the end of the statement but found 'p'; an operator is missing
            x <= 0,5                  | 8:7: expected the end of the statement but found ','; write decimals with
            minimize p~  + q          | 9:3: this is not a statement
            x <= 2×10−3               | 8:7: this looks like a power of ten that lost its superscript
            x <= 𝑝                    | 8:6: unknown name '𝑝'; did you mean 'p'?
            x <= y[1](t)              | 8:6: 'y' is not a function
            x <= 1 weight 5           | 8:8: expected the end of the statement but found 'weight'; start the constraint
            soft x <= 1               | 8:11: expected 'weight' but found the end of the file
            soft x' = 1 weight 1      | 8:1: dynamics cannot be soft
            soft x <= 1 weight 0      | 8:1: with a weight of 0 this constraint has no effect
            soft x <= 1 weight -mass  | 8:1: a weight of -2 would reward a violation
            soft x <= 1 weight p      | 8:1: a weight cannot depend on the variable 'p'
            x <= 1;                   | 8:7: unexpected character ';'
            """)
    void aFaultyStatementIsPlacedAndExplained(String lines, String message) {
        assertRefused(SEVEN_LINES + lines, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                     | 1:1: the model has no horizon
            variable p~minimize p                  | 2:1: the model has no horizon
            time t in [0, 1]~minimize 1            | 1:1: the model has no unknowns
            time t in [1, 1]                       | 1:1: the horizon runs from 1 to 1
            time t in 0..1                         | 1:11: expected '[' but found '0'
            time t in [0, T]                       | 1:15: unknown name 'T'; declare it before this line, as a parameter
            variable tf~time t in [0, Tf]          | 2:15: unknown name 'Tf'; did you mean 'tf'?
            stages k in 0..3~state x~x[k+1] = x    | 3:1: 'x' alone is its value at k; remove the brackets. Dynamics
            stages k in 0..3~state x~x(k+1) = x    | 3:1: 'x' alone is its value at k; remove the brackets. Dynamics
            stages k in 0..2.5                     | 1:16: an index or the end of a range must be a whole number
            stages k in 3..0                       | 1:1: the horizon runs from 3 to 0
            state x~x' = 1~stages k in 0..3        | 2:1: x' = ... has no meaning in discrete time; write next(x)
            stages k in 0..3~let a = integral(k)   | 2:9: integral(...) has no meaning in discrete time; write total
            state x~x = 1 for k in 1..2~stages k in 0..3 | 2:11: 'k' is used before it is declared
            stages k in 0..3~state x[1..2]~x[k] = 0 for k in 1..2 | 3:3: an index or range cannot depend on the time
            """)
    void aFaultyHorizonIsPlacedAndExplained(String lines, String message) {
        assertRefused(lines, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            states z                   | did you mean 'state'?
            const a = 1                | did you mean 'parameter'?
            input u                    | did you mean 'control'?
            integer control u          | there are no integer unknowns
            final x = 1                | as in final(x) = 0
            L = 2.7                    | with parameter, state, control, variable or let
            parameter L = 2.7 m        | a unit goes in a comment
            parameter L = 2.7 // long  | a comment starts with #
            variable T >= 1            | a line of their own, as in 0 <= T <= 1
            control u in [0, 1]        | a line of their own, as in 0 <= u <= 1
            variable T = 10            | use 'guess T = ...'
            control f[2]~f[1] = 0      | give a range, as in f[1..n]
            x_dot = 1                  | write a derivative as x'
            x'(t) = 1                  | a rate takes no argument
            thrust(t) <= 1             | 'thrust' alone is its value at t
            thrust in [0, 1]           | write limits as in -1 <= u <= 1
            x >= 0 and x <= 1          | each constraint on a line of its own
            x <= if p then 1 else 0    | there are no conditions
            x <= 30°                   | angles are in radians
            x <= sign(p)               | such as tanh
            x <= np.sin(p)             | a name has none
            terminal(x) = 1            | did you mean 'final'?
            minimize: p                | no colon after a keyword
            minimize J = p             | the objective takes no name
            minimize int(x)            | did you mean 'integral'?
            minimize integral(x) dt    | needs no dt
            minimize integral(x, 0, 1) | it runs over the whole horizon
            minimize sum(x)            | the sum over the stages is total(...)
            """)
    void aHabitFromElsewhereGetsItsOwnMend(String lines, String mend) {
        assertThatThrownBy(() -> read(SEVEN_LINES + lines.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(mend);
    }

    @Test
    void aFaultyOverrideIsNamed() {
        String model = SEVEN_LINES + "parameter g = 1\nminimize p";

        assertThatThrownBy(() -> read(model, Map.of("mas", 1.0)))
                .hasMessage("m.ocp: no parameter 'mas' to set; known: mass, g; did you mean 'mass'?");
        assertThatThrownBy(() -> read(model, Map.of("g", Double.NaN)))
                .hasMessage("m.ocp:8:11: 'g' is set to NaN; give it a finite value");
    }

    private static void assertRefused(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.ocp:" + message);
    }
}
