find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(CURL 7.85 REQUIRED)
find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp) # its name from 0.8 on
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
find_library(XXHASH_LIBRARY xxhash REQUIRED)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)

# Compiles a text file into the program, as the constant `name` in `header`.
function(mldense_embed file header name)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} content)
  file(CONFIGURE OUTPUT ${generated}/${header} @ONLY CONTENT
       "#pragma once\nnamespace mldense {\ninline constexpr const char* @name@ = R\"embedded(@content@)embedded\";\n}\n")
endfunction()
mldense_embed(catalog/datasets.yaml catalog/built_in_registry.hpp built_in_registry)
mldense_embed(catalog/external/python/__main__.py catalog/external/python_host.hpp python_host)
foreach(part clock job notebook problem sources)
  mldense_embed(catalog/external/python/mldense_${part}.py catalog/external/python_${part}.hpp python_${part})
endforeach()
mldense_embed(report/page/page.css report/page/page_style.hpp page_style)

# Runs at every build, since the commit changes without CMake noticing.
file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/mldense)
add_custom_target(
  mldense_build_info
  BYPRODUCTS ${generated}/store/build_info.cpp
  COMMAND
    ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${generated}/store/build_info.cpp
    -DVERSION=${PROJECT_VERSION} -DDATA=${data_from_program}
    "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}, ${CMAKE_BUILD_TYPE}"
    "-DLIBRARIES=Boost ${Boost_VERSION}, Expat ${EXPAT_VERSION_STRING}, fmt ${fmt_VERSION}, nlohmann-json ${nlohmann_json_VERSION}, yaml-cpp ${yaml-cpp_VERSION}"
    -P ${PROJECT_SOURCE_DIR}/cmake/BuildInfo.cmake
  VERBATIM)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS system/*.cpp settings/*.cpp catalog/*.cpp config/*.cpp store/*.cpp
     runner/*.cpp drawing/*.cpp report/*.cpp requests/*.cpp audit/*.cpp bundle/*.cpp)
add_library(mldense_experiments STATIC ${sources} ${generated}/store/build_info.cpp)
set_target_properties(mldense_experiments PROPERTIES POSITION_INDEPENDENT_CODE ON)
mldense_batches(mldense_experiments "system|settings|config|drawing" "catalog|store|runner|requests" "report|audit|bundle")
add_dependencies(mldense_experiments mldense_build_info)
target_include_directories(mldense_experiments PUBLIC . PRIVATE ${generated} ${CURL_INCLUDE_DIRS})
target_link_libraries(
  mldense_experiments
  PUBLIC mldense::generators fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE Boost::headers ${CMAKE_DL_LIBS} mldense::glpk LibArchive::LibArchive yaml-cpp::yaml-cpp ${XXHASH_LIBRARY})

# Python calls the commands too, and needs no parser of flags.
set(program_sources ${CMAKE_CURRENT_SOURCE_DIR}/cli/main.cpp ${CMAKE_CURRENT_SOURCE_DIR}/cli/arguments.cpp)
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
list(REMOVE_ITEM cli_sources ${program_sources})
add_library(mldense_commands STATIC ${cli_sources})
set_target_properties(mldense_commands PROPERTIES POSITION_INDEPENDENT_CODE ON)
mldense_batches(mldense_commands "cli")
target_link_libraries(mldense_commands PUBLIC mldense_experiments)

add_executable(mldense_program ${program_sources})
set_target_properties(mldense_program PROPERTIES OUTPUT_NAME mldense RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
mldense_batches(mldense_program "cli")
target_link_libraries(mldense_program PRIVATE mldense_commands Boost::program_options)

target_compile_options(mldense_experiments PRIVATE ${mldense_light_optimisation})
target_compile_options(mldense_commands PRIVATE ${mldense_least_optimisation})
target_compile_options(mldense_program PRIVATE ${mldense_least_optimisation})

if(MLDENSE_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
