import numpy as np


def compress_svd(image: np.ndarray, modes: int) -> np.ndarray:
    # Each row is projected on the leading eigenvectors of A*A.
    layers = np.atleast_3d(image).astype(float)
    result = np.zeros(layers.shape)
    for channel in range(layers.shape[2]):
        A = layers[:, :, channel]
        vectors = np.linalg.eigh(A.T @ A)[1]
        for i in range(len(A)):
            for k in range(1, modes + 1):
                result[i, :, channel] += (A[i] @ vectors[:, -k]) * vectors[:, -k]
    return result.reshape(image.shape)
