# What `cmake --install` and the Debian package hold. The headers are in PublicHeaders.cmake.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/mldense)

install(TARGETS mldense mldense_generators EXPORT mldense-targets)
install(EXPORT mldense-targets NAMESPACE mldense:: DESTINATION ${package_folder})
write_basic_package_version_file(mldense-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/mldense-config.cmake cmake/PlainLibraries.cmake ${PROJECT_BINARY_DIR}/mldense-config-version.cmake
        DESTINATION ${package_folder})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(FILES README.md CHANGELOG.md CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN build EXCLUDE)
install(DIRECTORY results/reference DESTINATION ${CMAKE_INSTALL_DOCDIR}/results PATTERN ".*" EXCLUDE)

if(NOT MLDENSE_PROGRAM)
  return()
endif()

add_custom_command(
  OUTPUT mldense.1
  DEPENDS mldense_program cmake/ManPage.cmake
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:mldense_program> -DVERSION=${PROJECT_VERSION} -DOUTPUT=mldense.1
          -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
  VERBATIM)
add_custom_target(mldense_man_page ALL DEPENDS mldense.1)

install(TARGETS mldense_program)
install(FILES ${PROJECT_BINARY_DIR}/mldense.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY configs DESTINATION ${CMAKE_INSTALL_DATADIR}/mldense PATTERN __pycache__ EXCLUDE)
install(FILES experiments/catalog/datasets.yaml DESTINATION ${CMAKE_INSTALL_DATADIR}/mldense)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The mldense developers")
set(CPACK_PACKAGE_DESCRIPTION "A solver, a C++ library and an experiment runner for the model of
Kawase, Miyauchi and Sumita (WSDM 2023).")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The program opens libcurl only when it fetches. The library is static,
# so whatever links to it needs these -dev packages.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "gnuplot-nox | gnuplot, fonts-dejavu-core, libcurl4 (>= 7.85), \
libarchive-dev, libexpat1-dev, libfmt-dev, libglpk-dev, libicu-dev, libsuitesparse-dev, libutf8proc-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ca-certificates)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3, slurm-client")
include(CPack)
