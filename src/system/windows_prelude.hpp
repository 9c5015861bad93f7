#pragma once

// On Windows, each file is compiled after this one. TBB's headers would else bring in windows.h later, whose
// macros take ordinary words.
#define NOGDI
#define NOMINMAX
#define WIN32_LEAN_AND_MEAN
#include <winsock2.h>

#undef near
#undef far
#undef NEAR
#undef FAR
#define NEAR
#define FAR
