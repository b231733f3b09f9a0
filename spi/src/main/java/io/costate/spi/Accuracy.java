package io.costate.spi;

/** How far a discrete solution is estimated to be from that of the continuous problem. Immutable. */
public final class Accuracy {
    private final double wanted;
    private final double objectiveError;
    private final double violation;
    private final String remark;
    private final boolean isConfirmed;

    /** The remark says why the refinement stopped short, or what else it had to do. It may be empty. */
    public Accuracy(double wanted, double objectiveError, double violation, String remark) {
        this(wanted, objectiveError, violation, remark, true);
    }

    private Accuracy(double wanted, double objectiveError, double violation, String remark, boolean isConfirmed) {
        this.isConfirmed = isConfirmed;
        this.wanted = wanted;
        this.objectiveError = objectiveError;
        this.violation = violation;
        this.remark = remark;
    }

    /** Returns the same figures as an estimate that no finer mesh has borne out. It never counts as reached. */
    public Accuracy unconfirmed() {
        return new Accuracy(wanted, objectiveError, violation, remark, false);
    }

    /** Returns the bound that both estimates were to meet. */
    public double wanted() {
        return wanted;
    }

    /** Returns the relative error of the objective. */
    public double objectiveError() {
        return objectiveError;
    }

    /** Returns the largest violation of a path constraint, or of the dynamics, between the nodes. */
    public double violation() {
        return violation;
    }

    public String remark() {
        return remark;
    }

    /** Tells whether both estimates are within the bound, and a finer mesh has borne them out. */
    public boolean isReached() {
        return isConfirmed && objectiveError <= wanted && violation <= wanted;
    }
}
