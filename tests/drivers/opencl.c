/*
 * A libOpenCL.so that stands before the real loader, and lets a runtime for processors play a GPU. It describes the
 * device as Intel's GPUs describe themselves, with the language "OpenCL C 1.2" under OpenCL 3.0. Kernels pass through
 * unchanged, unless STANDIN_REFUSE is set: the real compiler then gets that text in their place.
 */
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { DEVICE_TYPE = 0x1000, DEVICE_OPENCL_C_VERSION = 0x103D, TYPE_GPU = 1 << 2 };

#define REAL(function) ((__typeof__(&function))dlsym(dlopen("libOpenCL.so.1", RTLD_LAZY), #function))

static int answer(const void *fact, size_t size, void *value, size_t *size_out)
{
    if (value) memcpy(value, fact, size);
    if (size_out) *size_out = size;
    return 0;
}

int clGetDeviceInfo(void *device, unsigned question, size_t room, void *value, size_t *size_out)
{
    static const uint64_t type = TYPE_GPU;
    static const char language[] = "OpenCL C 1.2 ";
    switch (question) {
    case DEVICE_TYPE: return answer(&type, sizeof type, value, size_out);
    case DEVICE_OPENCL_C_VERSION: return answer(language, sizeof language, value, size_out);
    default: return REAL(clGetDeviceInfo)(device, question, room, value, size_out);
    }
}

void *clCreateProgramWithSource(void *context, unsigned count, const char **sources, const size_t *lengths, int *error)
{
    const char *nonsense = getenv("STANDIN_REFUSE");
    return nonsense && strstr(sources[0], "Kernel_Run") /* and not the one by which ILGPU probes a device */
        ? REAL(clCreateProgramWithSource)(context, 1, &nonsense, NULL, error)
        : REAL(clCreateProgramWithSource)(context, count, sources, lengths, error);
}
