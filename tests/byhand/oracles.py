"""For each kind, every named value of its worked solution and every answer, by NumPy and SciPy.

Each function takes the prompt's data, and returns the answers by key and the values by their name in LaTeX.
"""

import numpy as np
from numpy.linalg import det, inv, lstsq, matrix_rank, norm, solve
from scipy.linalg import null_space


def each(name, values, first=1):
    return {name.replace("#", str(k)): value for k, value in enumerate(values, first)}


def entries(letter, M):
    return {f"{letter}_{{{i + 1}{j + 1}}}": value for (i, j), value in np.ndenumerate(M)}


def hand_norms(x, A):
    lengths = [norm(x, p) for p in (1, 2, np.inf)]
    rows = [
        ("column_norm", r"\|A\|_1", norm(A, 1)),
        ("row_norm", r"\|A\|_\infty", norm(A, np.inf)),
        ("frobenius_norm", r"\|A\|_F", norm(A)),
        ("det", r"\det A", det(A)),
        ("inverse", "A^{-1}", inv(A)),
        ("cond", r"\operatorname{cond}_\infty(A)", np.linalg.cond(A, np.inf)),
    ]
    named = each(r"\|x\|_#", lengths) | {
        r"\|x\|_\infty": lengths[2],
        r"\|A^{-1}\|_\infty": norm(inv(A), np.inf),
    }
    return {"x_norms": lengths} | {key: v for key, _, v in rows}, named | {name: v for _, name, v in rows}


def in_pivot_order(tableau):
    return tableau if abs(det(tableau[:2, :2])) > 0.5 else tableau[[0, 2, 1]]


def hand_gauss(A, b, tableau):
    x, T = solve(A, b), in_pivot_order(tableau)
    echelon = [solve(T[:k, :k], T[:k])[-1] for k in (1, 2, 3)]
    return {"tableau": echelon, "x": x}, each("x_#", x) | {"Ax": b}


def hand_gauss_jordan(A, b, tableau):
    x, T = solve(A, b), in_pivot_order(tableau)
    top = solve(T[:2, :2], T[:2])
    return {"tableau": np.vstack([top, T[2] - T[2, :2] @ top]), "x": x}, {"x": x, "Ax": b}


def hand_singular(A, b, c):
    ranks = [matrix_rank(np.column_stack([A, side])) for side in (b, c)]
    assert matrix_rank(A) == 2 and sorted(ranks) == [2, 3]
    side = (b, c)[ranks.index(2)]
    v = null_space(A)[:, 0]
    p, v = np.append(lstsq(A[:, :2], side)[0], 0), v / v[2]
    named = {"p": p, "v": v, "Ap": side, "Av": np.zeros(3)}
    return {"system": ranks.index(2), "x": np.column_stack([p, v])}, named


def hand_inverse(A, I):
    return {"inverse": inv(A)}, {"A^{-1}": inv(A), "AA^{-1}": I}


def doolittle(A):
    """Row k of U is row k of a Schur complement."""
    U = np.array([A[k] - A[k, :k] @ solve(A[:k, :k], A[:k]) for k in range(len(A))])
    return A @ inv(U), U


def hand_tridiagonal(T, b):
    assert (2 * np.diag(T) > abs(T).sum(axis=1)).all()
    L, U = doolittle(T)
    m, n, x = -np.diag(U, 1) / np.diag(U)[:-1], solve(L, b) / np.diag(U), solve(T, b)
    return {"m": m, "n": n, "x": x}, each("m_#", m, 2) | each("n_#", n, 2) | each("x_#", x) | {"Tx": b}


def hand_lu(A):
    L, U = doolittle(A)
    return {"L": L, "U": U, "det": det(A)}, entries("l", L) | {"L": L, "U": U, r"\det A": det(A), "LU": A}


def hand_ldl(A, diagonal):
    L, U = doolittle(A)
    return {"L": L, "D": np.diag(U)}, entries("l", L) | {"L": L, "D": np.diag(np.diag(U)), "LDL^*": A}


def hand_cholesky(A):
    L = np.linalg.cholesky(A)
    return {"L": L}, entries("l", L) | {"L": L, "LL^*": A}


def hand_gram_schmidt(A):
    Q, R = np.linalg.qr(A)
    signs = np.sign(np.diag(R))
    Q, R = Q * signs, signs[:, None] * R
    columns = each("q_#", Q.T) | each("w_#", (Q * np.diag(R)).T)
    return {"Q": Q, "R": R}, columns | entries("r", R) | {"Q": Q, "R": R, "QR": A}


def hand_householder(A, a_1):
    Q, R = np.linalg.qr(A)  # LAPACK reflects with the same sign
    u = A[:, 0] - R[:, 0]
    named = {r"\|a_1\|": norm(a_1), r"\tau": -R[0, 0], r"\|u\|^2": u @ u, "uu^*": np.outer(u, u), "QR": A}
    return {"u": u, "Q": Q, "R": R}, named | {"u": u, "Q": Q, "R": R}


def splitting(M, A, b, x0):
    assert (2 * np.diag(A) > abs(A).sum(axis=1)).all()
    x1 = x0 + solve(M, b - A @ x0)
    x2 = x1 + solve(M, b - A @ x1)
    return {"x1": x1, "x2": x2}, each("x^{(1)}_#", x1) | each("x^{(2)}_#", x2) | each("x^{(#)}", [x1, x2])


def hand_jacobi(A, b, x0):
    return splitting(np.diag(np.diag(A)), A, b, x0)


def hand_seidel(A, b, x0):
    return splitting(np.tril(A), A, b, x0)


def hand_gradient(A, b, x0):
    root, x, answers, named = np.linalg.cholesky(A).T, x0, {}, {}
    for k in (0, 1):
        r = A @ x - b
        alpha = lstsq(root @ r[:, None], root @ (x - solve(A, b)))[0][0]  # the least error in the energy norm
        x = x - alpha * r
        answers |= {f"r{k}": r, f"alpha{k}": alpha, f"x{k + 1}": x}
        named |= {f"r^{{({k})}}": r, f"Ar^{{({k})}}": A @ r, rf"\alpha_{k}": alpha, f"x^{{({k + 1})}}": x}
    return answers, named


def hand_gershgorin(A):
    c, bound = np.diag(A), norm(A, np.inf)
    r = abs(A).sum(axis=1) - abs(c)
    assert abs(np.linalg.eigvals(A)).max() <= bound + 1e-9
    answers = {"centres": c, "radii": r, "bound": bound, "regular": 0 if (abs(c) > r).all() else 1}
    return answers, each("r_#", r) | each("g_#", abs(c) - r) | {"c": c, "M": bound}


def hand_power(A, x0):
    assert np.ptp(abs(np.linalg.eigvalsh(A))) > 0.5
    x = [np.linalg.matrix_power(A, k) @ x0 for k in range(3)]
    mu = [lstsq(x[k][:, None], x[k + 1])[0][0] for k in (0, 1)]
    return each("x#", x[1:]) | each("mu#", mu, 0), each("x_#", x, 0) | each(r"\mu_#", mu, 0)


def hand_regression(x, y):
    A, a = np.vander(x, 2, increasing=True), np.polyfit(x, y, 1)[::-1]
    M, c = A.T @ A, A.T @ y
    sums = {r"\sum x_k": x.sum(), r"\sum x_k^2": x @ x, r"\sum y_k": y.sum(), r"\sum x_k y_k": x @ y}
    named = sums | each("a_#", a, 0) | {"M": M, "c": c, r"\det M": det(M), "y - Aa": y - A @ a}
    return {"M": M, "c": c, "a": a}, named


def hand_svd(A, transpose):
    U, s, Vt = np.linalg.svd(A, full_matrices=False)
    signs = np.sign(Vt[:, 0])
    U, V, G, X = U * signs, Vt.T * signs, transpose @ A, np.linalg.pinv(A)
    named = {"A^*A": G, "t": np.trace(G), "d": det(G), "A^+": X, "A^+A": np.eye(2)}
    named |= each(r"\lambda_#", s**2) | each(r"\sigma_#", s) | each("u_#", U.T) | each("v_#", V.T)
    named |= each(r"A^*A - \lambda_# I", [G - value**2 * np.eye(2) for value in s])
    return {"gram": G, "sigma": s, "V": V, "U": U, "pseudoinverse": X}, named


def hand_dft(f):
    transform = 4 * np.fft.ifft(f)
    return {"transform": transform}, each(r"\hat f_#", transform, 0) | {
        "F": 4 * np.fft.ifft(np.eye(4)),
        "f_0": f[0],
    }


def hand_shepard(points, f, x, p):
    distances = norm(points - x, axis=1)
    w = distances**-p
    value = np.average(f, weights=w)
    return {"weights": w, "value": value}, each(r"\|x - x_#\|^2", distances**2) | each("w_#", w) | {
        "f(x)": value
    }
