#pragma once

// Compiles a function twice, and lets the loader choose AVX2 where the processor has it. Elsewhere, as on
// ARM, the one copy uses the architecture's baseline vectors.
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
#define ONETREE_VECTOR_CLONES [[gnu::flatten, gnu::target_clones("avx2", "default")]]
#else
#define ONETREE_VECTOR_CLONES
#endif
