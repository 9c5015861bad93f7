onetree_add_module(construct)

# For the `omp simd` loops; it needs no OpenMP library.
target_compile_options(onetree_construct PRIVATE -fopenmp-simd)
