/*
 * A stand-in for NVIDIA's libcuda.so.1, so that the host code can be tested without a GPU. Each kernel's PTX is turned
 * into C by translate.py and compiled, and its threads run one after another.
 *
 * These environment variables steer it:
 *
 *   STANDIN_FOLDER      Where it works. It holds translate.py, and gets a line in "log" for each event.
 *   STANDIN_DEVICES     The number of devices. The default is 1.
 *   STANDIN_START       The error with which cuInit fails.
 *   STANDIN_FAULT       The launch that times out. Every later call then fails too, as with a real driver.
 *   STANDIN_REFUSE      It refuses to compile PTX that contains this text.
 *   STANDIN_MISCOMPILE  "float" or "double": square roots of that type come out 10% too large.
 *   STANDIN_DELAY       Microseconds that each launch takes beyond its work, as a slow kernel's would.
 */
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SUCCESS = 0, NOT_INITIALIZED = 3, INVALID_PTX = 218, LAUNCH_TIMEOUT = 702, DRIVER_MISMATCH = 803 };
enum { MULTIPROCESSORS = 40, ERROR_LOG_OPTION = 5 };

typedef void (*Kernel)(const char *parameters, int group, int group_size, int thread);

static int lasting_error;

static int setting(const char *name, int otherwise)
{
    const char *text = getenv(name);
    return text ? atoi(text) : otherwise;
}

static void note(const char *format, ...)
{
    char path[1024];
    snprintf(path, sizeof path, "%s/log", getenv("STANDIN_FOLDER"));
    FILE *log = fopen(path, "a");
    va_list values;
    va_start(values, format);
    vfprintf(log, format, values);
    va_end(values);
    fclose(log);
}

/* Devices */

int cuInit(unsigned flags) { return setting("STANDIN_START", SUCCESS); }

int cuDriverGetVersion(int *version) { *version = 12080; return SUCCESS; }

int cuDeviceGetCount(int *count)
{
    *count = setting("STANDIN_DEVICES", 1);
    return cuInit(0) == SUCCESS ? SUCCESS : NOT_INITIALIZED;
}

int cuDeviceGet(int *device, int ordinal) { *device = ordinal; return SUCCESS; }

int cuDeviceGetName(char *name, int room, int device) { snprintf(name, room, "Stand-in %d", device); return SUCCESS; }

int cuDeviceTotalMem_v2(size_t *bytes, int device) { *bytes = (size_t)8 << 30; return SUCCESS; }

/* The numbers are those of CUdevice_attribute. It plays a consumer card of the architecture sm_75. */
int cuDeviceGetAttribute(int *value, int attribute, int device)
{
    switch (attribute) {
    case 1: case 2: case 3: case 39: *value = 1024; break; /* threads of a group, and of a multiprocessor */
    case 4: *value = 64; break;
    case 5: *value = 0x7fffffff; break;                    /* groups of a launch */
    case 6: case 7: *value = 65535; break;
    case 8: *value = 48 << 10; break;                      /* shared memory */
    case 10: *value = 32; break;                           /* threads of a warp */
    case 13: *value = 1500000; break;                      /* kHz */
    case 16: *value = MULTIPROCESSORS; break;
    case 33: *value = device; break;                       /* its bus, by which ILGPU tells devices apart */
    case 75: *value = 7; break;
    case 76: *value = 5; break;
    default: *value = 0;
    }
    return SUCCESS;
}

int cuGetErrorString(int error, const char **text)
{
    *text = error == INVALID_PTX ? "the PTX was refused"
        : error == LAUNCH_TIMEOUT ? "the launch timed out"
        : error == DRIVER_MISMATCH ? "the driver's parts do not match"
        : "some other error";
    return SUCCESS;
}

/* Contexts */

int cuCtxCreate_v2(void **context, unsigned flags, int device)
{
    note("context %d\n", device);
    *context = &lasting_error;
    return lasting_error;
}

int cuCtxDestroy_v2(void *context) { return lasting_error; }

int cuCtxSetCurrent(void *context) { return SUCCESS; }

int cuCtxGetCacheConfig(int *choice) { *choice = 0; return SUCCESS; }

int cuCtxGetSharedMemConfig(int *choice) { *choice = 0; return SUCCESS; }

int cuCtxSynchronize(void) { return lasting_error; }

int cuStreamSynchronize(void *stream) { return lasting_error; }

/* Memory. New memory is all NaN, so that a kernel that reads what nothing wrote is found out. */

int cuMemAlloc_v2(void **memory, size_t bytes)
{
    note("allocate %zu\n", bytes);
    if (posix_memalign(memory, 256, bytes) != 0) abort();
    memset(*memory, 0xff, bytes);
    return lasting_error;
}

int cuMemFree_v2(void *memory) { free(memory); return lasting_error; }

int cuMemcpyAsync(void *to, const void *from, size_t bytes, void *stream)
{
    note("copy %zu\n", bytes);
    memcpy(to, from, bytes);
    return lasting_error;
}

int cuMemsetD8Async(void *memory, unsigned char value, size_t bytes, void *stream)
{
    memset(memory, value, bytes);
    return lasting_error;
}

/* Kernels */

int cuModuleLoadDataEx(void **module, const char *ptx, unsigned count, int *options, void **values)
{
    const char *folder = getenv("STANDIN_FOLDER"), *refused = getenv("STANDIN_REFUSE");
    if (refused && strstr(ptx, refused)) {
        for (unsigned i = 0; i < count; i++) {
            if (options[i] == ERROR_LOG_OPTION) sprintf(values[i], "line 1; error: '%s' is not supported", refused);
        }
        return INVALID_PTX;
    }

    static int modules;
    const char *wrong = getenv("STANDIN_MISCOMPILE");
    char library[1024], command[4096];
    snprintf(library, sizeof library, "%s/kernel-%d-%d.so", folder, getpid(), modules++);
    snprintf(command, sizeof command,
        "python3 '%s/translate.py' | cc -x c - -O1 -ffp-contract=off -fno-strict-aliasing -shared -fPIC -lm -o '%s' "
        "'-DROOT(x)=(sqrt(x) * _Generic(x, %s: 1.1, default: 1))'",
        folder, library, wrong ? wrong : "char");
    FILE *compiler = popen(command, "w");
    fputs(ptx, compiler);
    note("compile\n");
    *module = pclose(compiler) == 0 ? dlopen(library, RTLD_NOW) : NULL;
    return *module ? SUCCESS : INVALID_PTX;
}

int cuModuleGetFunction(void **kernel, void *module, const char *name)
{
    *kernel = dlsym(module, "kernel");
    return SUCCESS;
}

int cuModuleUnload(void *module) { return lasting_error; }

/* ILGPU passes the parameters as one block, which is the second of the extras. */
int cuLaunchKernel(Kernel kernel, int groups, int groups_y, int groups_z, int size, int size_y, int size_z,
    unsigned shared, void *stream, void **separate, void **extras)
{
    static int launches;
    note("launch %d\n", groups);
    if (lasting_error) return lasting_error;
    if (++launches == setting("STANDIN_FAULT", 0)) {
        lasting_error = LAUNCH_TIMEOUT;
        return SUCCESS;
    }

    usleep(setting("STANDIN_DELAY", 0));

    /* Backwards, since no kernel may count on the order. */
    for (int group = groups - 1; group >= 0; group--) {
        for (int thread = size - 1; thread >= 0; thread--) kernel(extras[1], group, size, thread);
    }
    return SUCCESS;
}
