package dev.panelkit.core.method;

/**
 * An ability: the estimator solves moment conditions m(θ) = 0 that may be nearly flat along one
 * combination g′θ, so that a Wald interval misleads. Holding g′θ at a value and solving m(θ) = λg
 * leaves one number, λ, which is zero but for chance at the true value.
 *
 * @param direction g; all zeros if the conditions are linear
 * @param unitRoot the value of g′θ at which the outcome has a unit root
 * @param hasRoot whether λ is zero at the estimate; if not, the estimate is where it is least
 * @param estimate the slice there
 * @param periods how many a slice can cluster by
 */
public record Profile(
    double[] direction, double unitRoot, boolean hasRoot, Slice estimate, int periods) {
  /** The solution at one value of g′θ. */
  public interface Slice {
    /** g′θ. */
    double value();

    double[] coefficients();

    /** Their derivative in the value. */
    double[] tangent();

    /** λ, which falls through zero at the root. */
    double moment();

    /** Its derivative in the value. */
    double slope();

    /**
     * That of the coefficients and then λ, with the value held fixed. It clusters by period, or
     * else by cluster.
     */
    double[][] covariance(boolean byPeriod);

    /** The slice at a value nearby. */
    Slice moveTo(double value);
  }
}
