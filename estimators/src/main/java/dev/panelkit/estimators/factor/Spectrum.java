package dev.panelkit.estimators.factor;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The eigenvectors of a symmetric matrix, from the largest eigenvalue down. */
final class Spectrum {
  private Spectrum() {}

  static double[][] vectors(double[][] matrix) {
    var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    // Otherwise it iterates once for the values and again for the vectors.
    eigen.setComputeVectorsWithValues(true);
    if (!eigen.decompose(new DMatrixRMaj(matrix))) {
      throw new ArithmeticException("The eigenvalues did not converge.");
    }
    return IntStream.range(0, matrix.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).getReal()))
        .map(i -> eigen.getEigenVector(i).getData())
        .toArray(double[][]::new);
  }
}
