// Embree 3, with the loops over rays in C, so that no binding slows it down.
#include <embree3/rtcore.h>
#include <math.h>
#include <pmmintrin.h>

enum { STREAM = 256 };

RTCDevice open_device(void) { return rtcNewDevice("threads=1"); }

void close_device(RTCDevice device) { rtcReleaseDevice(device); }

// Embree reads the arrays in place. `positions` needs one spare float at its end.
RTCScene build(RTCDevice device, const float *positions, unsigned nodes, const unsigned *indices,
               unsigned triangles, int quality) {
  RTCScene scene = rtcNewScene(device);
  RTCGeometry mesh = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  rtcSetSharedGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, positions, 0, 12,
                             nodes);
  rtcSetSharedGeometryBuffer(mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, indices, 0, 12,
                             triangles);
  rtcSetSceneBuildQuality(scene, quality);
  rtcSetGeometryBuildQuality(mesh, quality);
  rtcCommitGeometry(mesh);
  rtcAttachGeometry(scene, mesh);
  rtcReleaseGeometry(mesh);
  rtcCommitScene(scene);
  return scene;
}

void release(RTCScene scene) { rtcReleaseScene(scene); }

typedef struct {
  RTCScene scene;
  struct RTCIntersectContext context;
  const float *origins, *directions;
  float *distances;
  int *triangles;
  unsigned count;
} Batch;

// `at` is empty for a single ray, and an index for one of a packet.
#define AIM(query, at, batch, i)                           \
  query.ray.org_x at = batch->origins[3 * (i)];            \
  query.ray.org_y at = batch->origins[3 * (i) + 1];        \
  query.ray.org_z at = batch->origins[3 * (i) + 2];        \
  query.ray.dir_x at = batch->directions[3 * (i)];         \
  query.ray.dir_y at = batch->directions[3 * (i) + 1];     \
  query.ray.dir_z at = batch->directions[3 * (i) + 2];     \
  query.ray.tnear at = query.ray.time at = 0;              \
  query.ray.tfar at = INFINITY;                            \
  query.ray.mask at = -1;                                  \
  query.ray.flags at = 0;                                  \
  query.hit.geomID at = query.hit.primID at = RTC_INVALID_GEOMETRY_ID

#define KEEP(query, at, batch, i)          \
  batch->distances[i] = query.ray.tfar at; \
  batch->triangles[i] = query.hit.primID at

static void one_by_one(Batch *batch, unsigned first) {
  for (unsigned i = first; i < batch->count; i++) {
    struct RTCRayHit query;
    AIM(query, , batch, i);
    rtcIntersect1(batch->scene, &batch->context, &query);
    KEEP(query, , batch, i);
  }
}

static void in_streams(Batch *batch) {
  struct RTCRayHit queries[STREAM];
  unsigned first = 0;
  for (; first + STREAM <= batch->count; first += STREAM) {
    for (unsigned i = 0; i < STREAM; i++) { AIM(queries[i], , batch, first + i); }
    rtcIntersect1M(batch->scene, &batch->context, queries, STREAM, sizeof *queries);
    for (unsigned i = 0; i < STREAM; i++) { KEEP(queries[i], , batch, first + i); }
  }
  one_by_one(batch, first);
}

#define PACKETS(N)                                                          \
  static void in_packets_of_##N(Batch *batch) {                             \
    _Alignas(64) int valid[N];                                              \
    for (unsigned i = 0; i < N; i++) valid[i] = -1;                         \
    unsigned first = 0;                                                     \
    for (; first + N <= batch->count; first += N) {                         \
      struct RTCRayHit##N query;                                            \
      for (unsigned i = 0; i < N; i++) { AIM(query, [i], batch, first + i); } \
      rtcIntersect##N(valid, batch->scene, &batch->context, &query);        \
      for (unsigned i = 0; i < N; i++) { KEEP(query, [i], batch, first + i); } \
    }                                                                       \
    one_by_one(batch, first);                                               \
  }

PACKETS(8)
PACKETS(16)

// `width` is 1, 8 or 16 rays a call; any other means streams.
void cast(RTCScene scene, const float *origins, const float *directions, unsigned count,
          float *distances, int *triangles, int width, int coherent) {
  // Embree's manual asks for these two modes. The caller gets its own back.
  const unsigned modes = _mm_getcsr();
  _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
  _MM_SET_DENORMALS_ZERO_MODE(_MM_DENORMALS_ZERO_ON);
  Batch batch = {scene, {0}, origins, directions, distances, triangles, count};
  rtcInitIntersectContext(&batch.context);
  if (coherent) batch.context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  if (width == 1) one_by_one(&batch, 0);
  else if (width == 8) in_packets_of_8(&batch);
  else if (width == 16) in_packets_of_16(&batch);
  else in_streams(&batch);
  _mm_setcsr(modes);
}
