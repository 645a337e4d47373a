add_executable(signalbox bindings.cpp)
set_target_properties(signalbox PROPERTIES SUFFIX .mjs RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})
target_link_libraries(signalbox PRIVATE core embind)
target_link_options(signalbox PRIVATE --no-entry -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web -sFILESYSTEM=0
  -sMALLOC=emmalloc -sASSERTIONS=0 -sDYNAMIC_EXECUTION=0 -sEMBIND_AOT -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=4MB -sSTACK_SIZE=1MB
  -Wno-version-check --emit-tsd=signalbox.d.mts)

# In the order of their names, like functions stand together and gzip a few kilobytes smaller. The names then go.
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  find_program(WASM_OPT wasm-opt REQUIRED)
  target_link_options(signalbox PRIVATE --profiling-funcs)
  add_custom_command(TARGET signalbox POST_BUILD WORKING_DIRECTORY ${CMAKE_BINARY_DIR}
    COMMAND ${WASM_OPT} --enable-bulk-memory --enable-nontrapping-float-to-int --reorder-functions-by-name --strip-debug
            signalbox.wasm -o signalbox.wasm)
endif()
