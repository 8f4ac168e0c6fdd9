/** NumPy's binary files, .npy and .npz, with SciPy's sparse matrices in them. */
package org.rfdgm.input.numpy;
