/*
 * Solves a staged problem with IPOPT, again and again for the seconds given as the argument, and prints key=value
 * lines. The generated problem.h has the sizes, the bounds, the start, and the functions of a stage and of the end.
 * The variables are x0, u0, x1, u1, ..., xN, and the rows next(k, xk, uk) - x(k+1) = 0.
 */
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <IpStdCInterface.h>
#include <IpoptConfig.h>

static inline double sign(double a) { return (a > 0) - (a < 0); }

#include "problem.h"

enum {
    WIDTH = STATES + CONTROLS,
    LAST = INTERVALS * WIDTH,
    VARIABLES = LAST + STATES,
    ROWS = INTERVALS * STATES,
    JACOBIAN_BLOCK = STAGE_JACOBIAN_SIZE + STATES,
    LEAST_SOLVES = 3
};

static double first_evaluation;
static int iterations;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

/* All that IPOPT does before it asks for a value counts as set-up. */
static void start_clock(void) {
    if (first_evaluation == 0) first_evaluation = now();
}

static Bool objective(Index n, Number *x, Bool new_x, Number *value, UserDataPtr data) {
    start_clock();
    end_cost(INTERVALS, x + LAST, NULL, 0, value);
    for (int k = 0; k < INTERVALS; k++) {
        double cost;
        stage_cost(k, x + k * WIDTH, NULL, 0, &cost);
        *value += cost;
    }
    return TRUE;
}

static Bool gradient(Index n, Number *x, Bool new_x, Number *values, UserDataPtr data) {
    start_clock();
    for (int k = 0; k < INTERVALS; k++) stage_gradient(k, x + k * WIDTH, NULL, 0, values + k * WIDTH);
    end_gradient(INTERVALS, x + LAST, NULL, 0, values + LAST);
    return TRUE;
}

static Bool defects(Index n, Number *x, Bool new_x, Index m, Number *values, UserDataPtr data) {
    start_clock();
    for (int k = 0; k < INTERVALS; k++) {
        stage_next(k, x + k * WIDTH, NULL, 0, values + k * STATES);
        for (int i = 0; i < STATES; i++) values[k * STATES + i] -= x[(k + 1) * WIDTH + i];
    }
    return TRUE;
}

static void place(int size, const int *pattern, int first, Index *indices) {
    for (int e = 0; e < size; e++) indices[e] = first + pattern[e];
}

static Bool jacobian(Index n, Number *x, Bool new_x, Index m, Index size, Index *rows, Index *columns, Number *values,
                     UserDataPtr data) {
    if (values) start_clock();
    for (int k = 0; k < INTERVALS; k++) {
        int block = k * JACOBIAN_BLOCK;
        int identity = block + STAGE_JACOBIAN_SIZE;
        if (values) {
            stage_jacobian(k, x + k * WIDTH, NULL, 0, values + block);
            for (int i = 0; i < STATES; i++) values[identity + i] = -1;
        } else {
            place(STAGE_JACOBIAN_SIZE, stage_jacobian_rows, k * STATES, rows + block);
            place(STAGE_JACOBIAN_SIZE, stage_jacobian_columns, k * WIDTH, columns + block);
            for (int i = 0; i < STATES; i++) {
                rows[identity + i] = k * STATES + i;
                columns[identity + i] = (k + 1) * WIDTH + i;
            }
        }
    }
    return TRUE;
}

static Bool hessian(Index n, Number *x, Bool new_x, Number weight, Index m, Number *y, Bool new_y, Index size,
                    Index *rows, Index *columns, Number *values, UserDataPtr data) {
    for (int k = 0; k < INTERVALS; k++) {
        int block = k * STAGE_HESSIAN_SIZE;
        if (values) {
            stage_hessian(k, x + k * WIDTH, y + k * STATES, weight, values + block);
        } else {
            place(STAGE_HESSIAN_SIZE, stage_hessian_rows, k * WIDTH, rows + block);
            place(STAGE_HESSIAN_SIZE, stage_hessian_columns, k * WIDTH, columns + block);
        }
    }
    int block = INTERVALS * STAGE_HESSIAN_SIZE;
    if (values) {
        end_hessian(INTERVALS, x + LAST, NULL, weight, values + block);
    } else {
        place(END_HESSIAN_SIZE, end_hessian_rows, LAST, rows + block);
        place(END_HESSIAN_SIZE, end_hessian_columns, LAST, columns + block);
    }
    return TRUE;
}

static Bool count(Index mode, Index iteration, Number value, Number primal, Number dual, Number barrier, Number norm,
                  Number shift, Number dual_length, Number primal_length, Index trials, UserDataPtr data) {
    iterations = iteration;
    return TRUE;
}

static IpoptProblem tuned_problem(void) {
    static double zeros[ROWS];
    IpoptProblem problem = CreateIpoptProblem(VARIABLES, lower, upper, ROWS, zeros, zeros, INTERVALS * JACOBIAN_BLOCK,
                                              INTERVALS * STAGE_HESSIAN_SIZE + END_HESSIAN_SIZE, 0, objective, defects,
                                              gradient, jacobian, hessian);
    Bool accepted = problem && SetIntermediateCallback(problem, count)
        && AddIpoptNumOption(problem, "tol", 1e-8)
        && AddIpoptIntOption(problem, "print_level", 0)
        && AddIpoptStrOption(problem, "sb", "yes")
        && AddIpoptIntOption(problem, "mumps_pivot_order", 0)
        && AddIpoptIntOption(problem, "mumps_permuting_scaling", 0)
        && AddIpoptIntOption(problem, "mumps_scaling", 0)
        && AddIpoptIntOption(problem, "mumps_mem_percent", 100)
        && AddIpoptIntOption(problem, "min_refinement_steps", 0);
    if (LINEAR_QUADRATIC) {
        accepted = accepted && AddIpoptStrOption(problem, "mehrotra_algorithm", "yes")
            && AddIpoptStrOption(problem, "hessian_constant", "yes")
            && AddIpoptStrOption(problem, "jac_c_constant", "yes")
            && AddIpoptStrOption(problem, "jac_d_constant", "yes");
    }
    return accepted ? problem : NULL;
}

/* What one bound adds to the objective's error: its complementarity product, and IPOPT's relaxation of the bound. */
static double gap(double x, double bound, double multiplier) {
    return isfinite(bound) ? fabs(multiplier) * (fabs(x - bound) + 1e-8 * fmax(1, fabs(bound))) : 0;
}

int main(int argc, char **argv) {
    static double x[VARIABLES], lower_multipliers[VARIABLES], upper_multipliers[VARIABLES];
    IpoptProblem problem = tuned_problem();
    if (argc != 2 || !problem) {
        fputs(problem ? "usage: driver SECONDS\n" : "IPOPT refused the problem or an option\n", stderr);
        return 2;
    }
    double value, least = INFINITY, deadline = now() + atof(argv[1]);
    for (int solves = 0; solves < LEAST_SOLVES || now() < deadline; solves++) {
        memcpy(x, start, sizeof x);
        first_evaluation = 0;
        int status = IpoptSolve(problem, x, NULL, &value, NULL, lower_multipliers, upper_multipliers, NULL);
        least = fmin(least, now() - first_evaluation);
        if (status != Solve_Succeeded) {
            fprintf(stderr, "IPOPT ended with status %d\n", status);
            return 1;
        }
    }
    double total_gap = 0;
    for (int i = 0; i < VARIABLES; i++) {
        if (lower[i] < upper[i]) {
            total_gap += gap(x[i], lower[i], lower_multipliers[i]) + gap(x[i], upper[i], upper_multipliers[i]);
        }
    }
    char *(*blas)(void) = dlsym(RTLD_DEFAULT, "openblas_get_config");
    char *(*kernel)(void) = dlsym(RTLD_DEFAULT, "openblas_get_corename");
    printf("seconds=%.9g\niterations=%d\nobjective=%.17g\ngap=%.9g\n", least, iterations, SENSE * value, total_gap);
    printf("version=%s\nblas=%s\nkernel=%s\n", IPOPT_VERSION, blas ? blas() : "not OpenBLAS", kernel ? kernel() : "-");
    FreeIpoptProblem(problem);
    return 0;
}
