{
  "targets": [
    {
      "target_name": "fortran_io",
      "sources": [
        "native/binding.cc",
        "native/binary/scan_markers.cc",
        "native/binary/swap_bytes.cc",
        "native/common/plan.cc",
        "native/format/format_run.cc",
        "native/format/round_batch.cc",
        "native/format/spell_digits.cc",
        "native/parse/parse_run.cc",
        "native/system/bus_guard.cc",
        "native/system/instruction_set.cc",
        "native/system/mapping.cc",
        "native/system/thread.cc",
        "native/system/thread_pool.cc"
      ],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS"],
      "cflags!": ["-fno-omit-frame-pointer"],
      "cflags_cc!": ["-fno-exceptions"],
      "cflags_cc": ["-O3", "-ffp-contract=off", "-fvisibility=hidden", "-Wall", "-Wextra"],
      "conditions": [
        # The SIGBUS handler must outlive a worker that loaded the addon.
        ["OS=='linux'", { "ldflags": ["-Wl,-z,nodelete"] }],
        # Node's own settings turn the standard library's exceptions off.
        ["OS=='win'", { "defines!": ["_HAS_EXCEPTIONS=0"], "defines": ["_HAS_EXCEPTIONS=1"] }]
      ],
      "xcode_settings": {
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
        "MACOSX_DEPLOYMENT_TARGET": "11.0",
        "OTHER_CPLUSPLUSFLAGS": ["-O3", "-std=c++17", "-ffp-contract=off"]
      },
      "msvs_settings": {
        "VCCLCompilerTool": { "ExceptionHandling": 1, "AdditionalOptions": ["/fp:precise"] }
      }
    }
  ]
}
