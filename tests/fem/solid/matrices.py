from scipy import sparse


def dense(matrix):
    shape = (3 * matrix.node_count,) * 2
    return sparse.bsr_array((matrix.blocks, matrix.indices, matrix.indptr), shape=shape).toarray()
