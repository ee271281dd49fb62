"""Each lab's words, sliders and figures, in the order of the course."""

from grader.web.labs.pages import compression, conditioning, direct, eigenvalues, fitting, iterations

LABS = (
    conditioning.SENSITIVITY,
    conditioning.HILBERT,
    direct.PIVOTING,
    direct.ORTHOGONALITY,
    iterations.RACE,
    iterations.PATHS,
    iterations.TRANSIENT,
    eigenvalues.DISCS,
    eigenvalues.VECTOR_ITERATIONS,
    eigenvalues.MATRIX_ITERATIONS,
    fitting.REGRESSION,
    fitting.APPROXIMATION,
    compression.SVD,
    compression.FOURIER,
    compression.COST,
    fitting.INTERPOLATION,
)
