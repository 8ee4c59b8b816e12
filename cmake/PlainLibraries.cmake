# Imports the libraries that ship no CMake package, as mldense::amd, mldense::glpk and mldense::utf8proc.
foreach(mldense_library amd glpk utf8proc)
  if(NOT TARGET mldense::${mldense_library})
    find_path(MLDENSE_${mldense_library}_INCLUDE_DIR ${mldense_library}.h PATH_SUFFIXES suitesparse REQUIRED)
    find_library(MLDENSE_${mldense_library}_LIBRARY ${mldense_library} REQUIRED)
    add_library(mldense::${mldense_library} UNKNOWN IMPORTED)
    set_target_properties(
      mldense::${mldense_library} PROPERTIES IMPORTED_LOCATION ${MLDENSE_${mldense_library}_LIBRARY}
                                             INTERFACE_INCLUDE_DIRECTORIES ${MLDENSE_${mldense_library}_INCLUDE_DIR})
  endif()
endforeach()
