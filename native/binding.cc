// The addon: the bulk kernels and system calls of src/kernels/kernels.ts. Fortran's rules stay in the TypeScript.
// This is the only file that knows Node-API. It checks every argument, and passes plain memory to the kernels.

// Without the first, std::bad_alloc would end the process; without the second, so would a worker that is terminated
// during a call.
#define NODE_ADDON_API_CPP_EXCEPTIONS_ALL
#define NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS
#include <napi.h>

#include <algorithm>
#include <set>

#include "binary/scan_markers.h"
#include "binary/swap_bytes.h"
#include "format/format_run.h"
#include "parse/parse_run.h"
#include "system/mapping.h"

namespace fortran_io {
namespace {

struct Instance;

// What the External of a mapping points to. Node may finalize it before its instance or after.
struct Handle {
  std::unique_ptr<Mapping> mapping;
  Instance* owner;
};

// One for each JavaScript thread that loads the addon.
struct Instance {
  ~Instance() {
    for (Handle* handle : handles) handle->owner = nullptr;
  }

  std::vector<InstructionSet> sets = SupportedInstructionSets();
  ThreadPool pool;
  // Tells our Externals from others', at less cost than a type tag.
  std::set<Handle*> handles;
};

// A call's arguments, taken in order.
class Arguments {
 public:
  explicit Arguments(const Napi::CallbackInfo& info) : info_(info) {}

  void Require(bool condition, const char* what) const {
    if (!condition) throw Napi::RangeError::New(info_.Env(), std::string("fortran-io addon: bad ") + what);
  }

  Instance& ThisInstance() const { return *info_.Env().GetInstanceData<Instance>(); }

  Napi::Value Any() { return info_[next_++]; }

  uint64_t Whole(uint64_t most = uint64_t{1} << 53) {
    const double value = Any().As<Napi::Number>().DoubleValue();
    Require(value >= 0 && value <= static_cast<double>(most), "number");
    return static_cast<uint64_t>(value);
  }

  size_t Size(size_t most = SIZE_MAX / 4) { return static_cast<size_t>(Whole(most)); }

  Column ArrayOf(Napi::Value value) {
    const Column array = ViewOf(value);
    if (watches_) watched_.emplace_back(value, array);
    return array;
  }

  Column Array(Napi::Value value, Element element) {
    const Column array = ArrayOf(value);
    Require(array.element == element, "type of array");
    return array;
  }

  Column Bytes() { return Array(Any(), Element::kUint8); }

  template <class Record>
  const Record* Records(size_t& count) {
    const Column array = Array(Any(), Element::kInt32);
    count = array.length * sizeof(int32_t) / sizeof(Record);
    return reinterpret_cast<const Record*>(array.data);
  }

  template <class Cell>
  void TakePlan(Plan<Cell>& plan) {
    plan.fields = Records<Field>(plan.field_count);
    plan.cells = Records<Cell>(plan.period);
    plan.phase = Size();
  }

  InstructionSet Set() {
    const auto& sets = ThisInstance().sets;
    return sets[Size(sets.size() - 1)];
  }

  Execution TakeExecution() {
    Execution execution{Set(), static_cast<int>(Whole(64)), {}, ThisInstance().pool};
    Require(execution.threads > 0, "number of threads");
    const Napi::Value overlapped_io = Any();
    if (!overlapped_io.IsFunction()) return execution;
    // Helper threads are at work during the call, so it must leave the arrays alone. This catches one that did not
    // before the calling thread joins in.
    watches_ = true;
    execution.overlapped_io = [this, overlapped_io] {
      overlapped_io.As<Napi::Function>().Call({});
      for (const auto& [value, before] : watched_) {
        const Column now = ViewOf(value);
        Require(now.data == before.data && now.length >= before.length,
                "array: it was detached or shrunk while in use");
      }
    };
    return execution;
  }

  Run TakeRun() {
    const auto list = Any().As<Napi::Array>();
    // A getter could detach an array, so all have run before any pointer is taken.
    std::vector<Napi::Value> values;
    const uint32_t width = list.Length();
    values.reserve(width);
    for (uint32_t i = 0; i < width; i++) values.push_back(list.Get(i));
    Run run;
    for (const Napi::Value value : values) run.columns.push_back(ArrayOf(value));
    run.from = Size();
    run.count = Size(INT32_MAX);
    Require(run.IsWithinColumns(), "run: its array is too short, or was detached");
    return run;
  }

  Mapping& TakeMapping() {
    Handle* const handle = Any().As<Napi::External<Handle>>().Data();
    Require(ThisInstance().handles.count(handle) > 0, "mapping");
    return *handle->mapping;
  }

  Column StopSlots(Napi::Value value) {
    const Column slots = Array(value, Element::kInt32);
    Require(slots.length >= 3, "stop");
    return slots;
  }

  Napi::Value Report(const Column& slots, const Stop& stop) const {
    auto* const slot = reinterpret_cast<int32_t*>(slots.data);
    slot[0] = static_cast<int32_t>(stop.index);
    slot[1] = static_cast<int32_t>(stop.lines);
    slot[2] = static_cast<int32_t>(stop.line_start);
    return Napi::Number::New(info_.Env(), static_cast<double>(stop.done));
  }

 private:
  // A detached or shrunken array has no elements.
  Column ViewOf(Napi::Value value) const {
    // Node leaves this alone for a type that Node-API lacks.
    auto type = static_cast<napi_typedarray_type>(napi_biguint64_array + 1);
    size_t length = 0;
    void* data = nullptr;
    const bool known = napi_get_typedarray_info(info_.Env(), value, &type, &length, &data, nullptr, nullptr) == napi_ok;
    Require(known && type <= napi_biguint64_array, "typed array");
    return {static_cast<uint8_t*>(data), data ? length : 0, static_cast<Element>(type)};
  }

  const Napi::CallbackInfo& info_;
  size_t next_ = 0;
  bool watches_ = false;
  std::vector<std::pair<Napi::Value, Column>> watched_;
};

// What the three text kernels take first.
struct TextCall {
  explicit TextCall(Arguments& args)
      : execution(args.TakeExecution()),
        stop(args.Any()),
        run(args.TakeRun()),
        slots(args.StopSlots(stop)),
        bytes(args.Bytes()),
        size(std::min<size_t>(bytes.length, INT32_MAX)),
        start(args.Size(size)) {}

  size_t TakeEnd(Arguments& args) const {
    const size_t end = args.Size(size);
    args.Require(start <= end, "range");
    return end;
  }

  Execution execution;
  Napi::Value stop;
  Run run;
  Column slots;
  Column bytes;
  size_t size;
  size_t start;
};

Napi::Value CallFormatRun(const Napi::CallbackInfo& info) {
  Arguments args(info);
  const TextCall call(args);
  OutputPlan plan{};
  args.TakePlan(plan);
  const Column text = args.Bytes();
  plan.text = text.data;
  plan.text_size = text.length;
  args.Require(IsValid(plan, call.run), "plan");
  return args.Report(call.slots, FormatRun(plan, call.run, call.bytes.data, call.start, call.size, call.execution));
}

Napi::Value CallParseRun(const Napi::CallbackInfo& info) {
  Arguments args(info);
  const TextCall call(args);
  const size_t end = call.TakeEnd(args);
  InputPlan plan{};
  args.TakePlan(plan);
  args.Require(IsValid(plan, call.run), "plan");
  return args.Report(call.slots, ParseRun(plan, call.run, call.bytes.data, call.start, end, call.execution));
}

Napi::Value CallParseList(const Napi::CallbackInfo& info) {
  Arguments args(info);
  const TextCall call(args);
  const size_t end = call.TakeEnd(args);
  const uint64_t options = args.Whole(3);
  return args.Report(call.slots,
                     ParseList(options & 1, options & 2, call.run, call.bytes.data, call.start, end, call.execution));
}

void CallSwapBytes(const Napi::CallbackInfo& info) {
  Arguments args(info);
  const InstructionSet set = args.Set();
  const Column source = args.Bytes();
  const Column target = args.Bytes();
  const size_t start = args.Size(target.length);
  const size_t width = args.Size(8);
  args.Require(source.length <= target.length - start, "range");
  args.Require((width == 2 || width == 4 || width == 8) && source.length % width == 0, "width");
  SwapBytes(set, source.data, target.data + start, source.length, width);
}

Napi::Value CallScanMarkers(const Napi::CallbackInfo& info) {
  Arguments args(info);
  const Column bytes = args.Bytes();
  const size_t start = args.Size();
  const size_t end = args.Size(std::min<size_t>(bytes.length, INT32_MAX));
  const size_t marker_size = args.Size(8);
  const bool little_endian = args.Any().As<Napi::Boolean>().Value();
  const size_t limit = args.Size();
  args.Require(start <= end && (marker_size == 4 || marker_size == 8), "range or marker size");
  return args.Report(args.StopSlots(args.Any()),
                     ScanMarkers(bytes.data, start, end, marker_size, little_endian, limit));
}

void CallExpectFill(const Napi::CallbackInfo& info) {
  const Column array = Arguments(info).ArrayOf(info[0]);
  ExpectFill(array.data, array.length * SizeOf(array.element));
}

Napi::Value CallMap(const Napi::CallbackInfo& info) {
  Arguments args(info);
  const auto descriptor = static_cast<int>(args.Whole(INT32_MAX));
  std::unique_ptr<Mapping> mapping = Mapping::Open(descriptor, args.Whole());
  if (!mapping) return info.Env().Undefined();
  std::unique_ptr<Handle> handle(new Handle{std::move(mapping), &args.ThisInstance()});
  const auto external = Napi::External<Handle>::New(info.Env(), handle.get(), [](Napi::Env, Handle* old) {
    if (old->owner) old->owner->handles.erase(old);
    delete old;
  });
  args.ThisInstance().handles.insert(handle.release());
  return external;
}

Napi::Value CallCopyMapped(const Napi::CallbackInfo& info) {
  Arguments args(info);
  const Mapping& mapping = args.TakeMapping();
  const Column target = args.Bytes();
  const size_t start = args.Size(target.length);
  const size_t length = args.Size(target.length - start);
  return Napi::Boolean::New(info.Env(), mapping.Copy(target.data + start, length, args.Whole()));
}

void CallUnmap(const Napi::CallbackInfo& info) { Arguments(info).TakeMapping().Release(); }

Napi::Object Initialize(Napi::Env env, Napi::Object exports) {
  auto* const instance = new Instance;
  env.SetInstanceData(instance);
  auto names = Napi::Array::New(env);
  for (const InstructionSet set : instance->sets) names.Set(names.Length(), NameOf(set));
  exports.Set("instructionSets", names);
  exports.Set("formatRun", Napi::Function::New<CallFormatRun>(env));
  exports.Set("parseRun", Napi::Function::New<CallParseRun>(env));
  exports.Set("parseList", Napi::Function::New<CallParseList>(env));
  exports.Set("swapBytes", Napi::Function::New<CallSwapBytes>(env));
  exports.Set("scanMarkers", Napi::Function::New<CallScanMarkers>(env));
  exports.Set("expectFill", Napi::Function::New<CallExpectFill>(env));
  exports.Set("map", Napi::Function::New<CallMap>(env));
  exports.Set("copyMapped", Napi::Function::New<CallCopyMapped>(env));
  exports.Set("unmap", Napi::Function::New<CallUnmap>(env));
  return exports;
}

}  // namespace

NODE_API_MODULE(fortran_io, Initialize)

}  // namespace fortran_io
