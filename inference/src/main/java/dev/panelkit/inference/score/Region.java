package dev.panelkit.inference.score;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.toolkit.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coefficients that the moments do not reject, slice by slice along the persistence.
 *
 * <p>At each value, λ has a t statistic, which uses up t² of a critical value c². Given λ, any
 * combination of the coefficients is normal with some centre and variance v, and may lie √(v·(c² −
 * t²)) from that centre. An interval is the union over the stretch of values around the estimate in
 * which t² ≤ c². Where the moment is steep, that is the Wald interval.
 *
 * <p>Without a root, t² counts from its value at the estimate, so the region is never empty. Past
 * the trough the moment turns towards its spurious root, and there the region ends at a unit root.
 * With several lags, the other moments may lose their solution on the way there. The rest of the
 * way then counts as not rejected.
 */
final class Region {
  /**
   * Slices are computed until t is this large. Beyond, the last two are extended in a straight
   * line.
   */
  private static final double FARTHEST = 4.5;

  /** The region ends this far past a unit root, so that rounding cannot leave the root out. */
  private static final double HAIR = 1e-12;

  private static final double FIRST_STEP = 0.005;
  private static final int MOST_SLICES = 60;

  /** How many points are interpolated from one slice to the next. */
  private static final int POINTS = 16;

  /** The distances to which the last step is extended. */
  private static final int[] EXTENSIONS = {2, 4, 8, 16, 64, 256, 1024, 8192};

  private final Profile profile;
  private final boolean byPeriod;
  private final int size;

  /** t² at the estimate. */
  private final double least;

  private final List<Side> sides;

  /**
   * The slices from the estimate outwards, and the value at which the region ends whatever t is.
   */
  private record Side(List<Profile.Slice> slices, double end, boolean open) {}

  /** One value's t statistic, and a combination's centre and variance there. */
  private record Point(double t, double centre, double variance) {
    Point towards(Point other, double share) {
      return new Point(
          t + share * (other.t - t),
          centre + share * (other.centre - centre),
          variance + share * (other.variance - variance));
    }
  }

  Region(Profile profile, boolean byPeriod) {
    this.profile = profile;
    this.byPeriod = byPeriod;
    size = profile.direction().length;
    least = profile.hasRoot() ? 0 : Math.pow(t(profile.estimate()), 2);
    if (!(error(profile.estimate()) > 0 && Math.pow(t(profile.estimate()), 2) - least < 1)) {
      throw new NotIdentifiedException(
          "The moments have no error but for rounding, because the clusters' moments cancel"
              + " exactly. Use more clusters.");
    }
    // Both sides move before either is judged, so that on Spark they share their jobs.
    List<March> both = List.of(new March(-1), new March(1));
    while (both.stream().anyMatch(March::goesOn)) {
      both.forEach(March::move);
      both.forEach(March::judge);
    }
    sides = both.stream().map(march -> Objects.requireNonNull(march.side)).toList();
  }

  /** How far the moment stays from zero at the estimate, in standard errors. */
  double shortfall() {
    return Math.sqrt(least);
  }

  /** The standard error of λ. */
  double error(Profile.Slice slice) {
    return Math.sqrt(slice.covariance(byPeriod)[size][size]);
  }

  private double t(Profile.Slice slice) {
    return slice.moment() / error(slice);
  }

  /** The way from the estimate to one end, in steps that change t by about one. */
  private final class March {
    private final int sign;
    private final List<Profile.Slice> slices = new ArrayList<>(List.of(profile.estimate()));
    private final double ceiling = profile.unitRoot() + HAIR;
    private double step = FIRST_STEP;

    /** The slice to be judged; empty where the moments have no solution. */
    private Optional<Profile.Slice> next = Optional.empty();

    private @Nullable Side side;

    March(int sign) {
      this.sign = sign;
    }

    boolean goesOn() {
      return side == null;
    }

    private Profile.Slice last() {
      return slices.get(slices.size() - 1);
    }

    void move() {
      if (!goesOn()) {
        return;
      }
      Profile.Slice last = last();
      double floor = Math.min(profile.unitRoot() - 2, profile.estimate().value() - 1);
      if (slices.size() == MOST_SLICES) {
        giveUp();
      } else if (Math.pow(t(last), 2) - least > FARTHEST * FARTHEST) {
        side = new Side(slices, last.value(), true);
      } else if (sign < 0 ? last.value() <= floor : last.slope() >= 0 && last.value() >= ceiling) {
        side = new Side(slices, sign < 0 ? floor : Math.max(ceiling, trough(slices)), false);
      } else {
        step = Math.min(2 * step, error(last) / Math.abs(last.slope()));
        next = beyond(last, sign * step);
      }
    }

    /** Takes the next slice, unless it is so ill determined that rounding spoils its error. */
    void judge() {
      if (!goesOn()) {
        return;
      }
      if (next.filter(slice -> error(slice) > 0).isPresent()) {
        slices.add(next.orElseThrow());
      } else if ((sign > 0 && last().slope() >= 0) || !(step >= FIRST_STEP / 10)) {
        giveUp();
      } else {
        step /= 8;
      }
    }

    /** The conditions cannot be followed further, so nothing beyond is known to be rejected. */
    private void giveUp() {
      boolean belowCeiling = sign > 0 && last().value() < ceiling;
      if (belowCeiling) {
        slices.add(new Extrapolated(last(), ceiling));
      }
      side = new Side(slices, belowCeiling ? ceiling : sign * Double.POSITIVE_INFINITY, false);
    }
  }

  /** Empty where the moments have no solution. */
  private static Optional<Profile.Slice> beyond(Profile.Slice last, double step) {
    try {
      return Optional.of(last.moveTo(last.value() + step));
    } catch (NotIdentifiedException noSolution) {
      return Optional.empty();
    }
  }

  /** The value at which λ first turns upwards. */
  private static double trough(List<Profile.Slice> slices) {
    int turn = (int) slices.stream().takeWhile(slice -> !(slice.slope() >= 0)).count();
    if (turn == 0) {
      return slices.get(0).value();
    }
    Profile.Slice before = slices.get(turn - 1);
    Profile.Slice after = slices.get(turn);
    return before.value()
        + (after.value() - before.value()) * before.slope() / (before.slope() - after.slope());
  }

  /**
   * For one combination of the coefficients, the ends of its interval as a function of the critical
   * value.
   */
  DoubleFunction<double[]> project(double[] contrast) {
    List<List<Point>> paths = sides.stream().map(side -> points(side, contrast)).toList();
    return critical -> {
      double[] ends = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
      for (int s = 0; s < sides.size(); s++) {
        if (widen(ends, paths.get(s), critical * critical + least)
            && Double.isInfinite(sides.get(s).end)) {
          return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        }
      }
      return ends;
    };
  }

  /** Walks outwards while t² is within the budget, and says whether it was so to the last point. */
  private static boolean widen(double[] ends, List<Point> points, double budget) {
    for (int p = 0; p < points.size(); p++) {
      Point point = points.get(p);
      boolean beyond = p > 0 && point.t * point.t > budget;
      if (beyond) {
        Point before = points.get(p - 1);
        double limit = Math.copySign(Math.sqrt(budget), point.t);
        point = before.towards(point, (limit - before.t) / (point.t - before.t));
      }
      double half =
          Math.sqrt(Math.max(0, point.variance) * Math.max(0, budget - point.t * point.t));
      ends[0] = Math.min(ends[0], point.centre - half);
      ends[1] = Math.max(ends[1], point.centre + half);
      if (beyond) {
        return false;
      }
    }
    return true;
  }

  private List<Point> points(Side side, double[] contrast) {
    List<Point> nodes = side.slices.stream().map(slice -> point(slice, contrast)).toList();
    List<Point> points = new ArrayList<>(List.of(nodes.get(0)));
    for (int s = 1; s < nodes.size(); s++) {
      Profile.Slice from = side.slices.get(s - 1);
      Profile.Slice to = side.slices.get(s);
      double part = Math.min(1, (side.end - from.value()) / (to.value() - from.value()));
      for (int p = 1; p <= POINTS && part > 0; p++) {
        double share = part * p / POINTS;
        Point straight = nodes.get(s - 1).towards(nodes.get(s), share);
        points.add(new Point(tBetween(from, to, share), straight.centre, straight.variance));
      }
    }
    if (side.open) {
      Point last = nodes.get(nodes.size() - 1);
      Point before = nodes.get(nodes.size() - 2);
      for (int steps : EXTENSIONS) {
        Point line = before.towards(last, steps);
        var far = new Point(line.t, line.centre, last.variance);
        Point near = points.get(points.size() - 1);
        IntStream.rangeClosed(1, POINTS)
            .forEach(p -> points.add(near.towards(far, (double) p / POINTS)));
      }
    }
    return points;
  }

  private Point point(Profile.Slice slice, double[] contrast) {
    double[][] covariance = slice.covariance(byPeriod);
    // A slice fixes the persistence. Leaving that out of the contrast keeps rounding from varying
    // it.
    double[] fixed = profile.direction();
    double along = Matrices.dot(contrast, fixed) / Matrices.dot(fixed, fixed);
    double[] free = Matrices.minus(contrast, Matrices.scaled(along, fixed));
    double withT = Matrices.dot(free, covariance[size]) / error(slice);
    return new Point(
        t(slice),
        Matrices.dot(contrast, slice.coefficients()) - withT * t(slice),
        Matrices.quadratic(covariance, Arrays.copyOf(free, size + 1)) - withT * withT);
  }

  /** Hermite's cubic for λ, whose slopes are known, over a straight line for its error. */
  private double tBetween(Profile.Slice from, Profile.Slice to, double share) {
    double width = to.value() - from.value();
    double rise = to.moment() - from.moment();
    double bend = (1 - share) * (from.slope() * width - rise) - share * (to.slope() * width - rise);
    return (from.moment() + share * rise + share * (1 - share) * bend)
        / (error(from) + share * (error(to) - error(from)));
  }
}
