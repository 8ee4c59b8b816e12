find_package(Boost 1.74 REQUIRED)
find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED)
find_package(ICU REQUIRED COMPONENTS i18n uc)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(mldense STATIC ${sources})
add_library(mldense::mldense ALIAS mldense)
target_include_directories(
  mldense PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
mldense_batches(mldense "solver|support|graph|lp|densest" "single_set|episodes|evaluation|baselines|verify" "io"
                "io/table|io/edges|io/assembly")
set_target_properties(mldense PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(mldense PUBLIC cxx_std_20)
target_compile_options(mldense PRIVATE -fno-semantic-interposition)
target_link_libraries(mldense PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
                                      EXPAT::EXPAT fmt::fmt ICU::i18n ICU::uc mldense::amd mldense::glpk mldense::utf8proc
                                      LibArchive::LibArchive Threads::Threads ZLIB::ZLIB)
