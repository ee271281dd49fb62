"""The solutions: the algorithms of the course as a plain NumPy library, as in `from reference import lu`.

Each docstring gives the shapes, and the section of Csaba Gáspár's notes "Numerical linear algebra" (2020).
A star is the conjugate transpose. No function changes its arguments.
"""

from reference.conditioning import condition_number, perturbation_bound
from reference.contractions import a_priori_steps, fixed_point, linear_fixed_point
from reference.elimination import (
    gauss_full_pivot,
    gauss_jordan,
    gauss_solve,
    general_solution,
    inverse,
    tridiagonal_solve,
)
from reference.factorizations import cholesky, cholesky_solve, determinant, ldl, lu, lu_pivot, lu_solve
from reference.fitting import hilbert, l2_polynomial, linear_regression, polynomial_fit
from reference.krylov import conjugate_gradient, gmres, krylov_basis
from reference.low_rank import compress_svd, generalized_solution, pseudoinverse
from reference.matrix_classes import definiteness, determinant_by_minors, matrix_properties
from reference.norms import matrix_norm, spectral_norm, spectral_radius, vector_norm
from reference.orthogonality import angle_between, gram_schmidt, project
from reference.overdetermined import least_squares_gradient, least_squares_qr, normal_equations
from reference.projection_methods import (
    a_orthonormalize,
    galerkin,
    minimal_residual,
    orthogonalized_projection,
    projection_method,
)
from reference.qr_factorizations import householder_vector, qr_gram_schmidt, qr_householder, qr_solve
from reference.scattered import rbf_interpolate, rbf_kernel, shepard, thin_plate_spline
from reference.singular_decomposition import svd, svd_solve, svd_square
from reference.spectrum import cholesky_iteration, gershgorin, jacobi_eigen, jacobi_rotation, qr_iteration
from reference.stationary import (
    is_diagonally_dominant,
    jacobi,
    relaxation,
    richardson,
    richardson_optimal,
    seidel,
    sor,
    transition_matrix,
)
from reference.transforms import compress_fft, dft, dft_matrix, fft, fft2, fourier_coefficients, idft, ifft
from reference.triangular import back_substitution, forward_substitution
from reference.variational import energy, gradient_method, line_minimum
from reference.vector_iterations import (
    inverse_iteration,
    power_iteration,
    rayleigh_quotient,
    shifted_inverse_iteration,
)

__all__ = [
    "a_orthonormalize",
    "a_priori_steps",
    "angle_between",
    "back_substitution",
    "cholesky",
    "cholesky_iteration",
    "cholesky_solve",
    "compress_fft",
    "compress_svd",
    "condition_number",
    "conjugate_gradient",
    "definiteness",
    "determinant",
    "determinant_by_minors",
    "dft",
    "dft_matrix",
    "energy",
    "fft",
    "fft2",
    "fixed_point",
    "forward_substitution",
    "fourier_coefficients",
    "galerkin",
    "gauss_full_pivot",
    "gauss_jordan",
    "gauss_solve",
    "general_solution",
    "generalized_solution",
    "gershgorin",
    "gmres",
    "gradient_method",
    "gram_schmidt",
    "hilbert",
    "householder_vector",
    "idft",
    "ifft",
    "inverse",
    "inverse_iteration",
    "is_diagonally_dominant",
    "jacobi",
    "jacobi_eigen",
    "jacobi_rotation",
    "krylov_basis",
    "l2_polynomial",
    "ldl",
    "least_squares_gradient",
    "least_squares_qr",
    "line_minimum",
    "linear_fixed_point",
    "linear_regression",
    "lu",
    "lu_pivot",
    "lu_solve",
    "matrix_norm",
    "matrix_properties",
    "minimal_residual",
    "normal_equations",
    "orthogonalized_projection",
    "perturbation_bound",
    "polynomial_fit",
    "power_iteration",
    "project",
    "projection_method",
    "pseudoinverse",
    "qr_gram_schmidt",
    "qr_householder",
    "qr_iteration",
    "qr_solve",
    "rayleigh_quotient",
    "rbf_interpolate",
    "rbf_kernel",
    "relaxation",
    "richardson",
    "richardson_optimal",
    "seidel",
    "shepard",
    "shifted_inverse_iteration",
    "sor",
    "spectral_norm",
    "spectral_radius",
    "svd",
    "svd_solve",
    "svd_square",
    "thin_plate_spline",
    "transition_matrix",
    "tridiagonal_solve",
    "vector_norm",
]
