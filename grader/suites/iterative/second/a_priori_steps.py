def a_priori_steps(q: float, error0: float, tol: float) -> int:
    if q <= 0 or q >= 1:
        raise ValueError("not a contraction")
    n = 0
    while error0 > tol:
        error0 *= q
        n += 1
    return n
