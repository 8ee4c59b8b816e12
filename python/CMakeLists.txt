# The Python package's compiled half. `cmake --install --component python --prefix FOLDER/mldense` lays out the whole.
set(CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH ON) # the Python on the PATH is the one meant
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
pybind11_add_module(mldense_python MODULE NO_EXTRAS ${sources})
set_target_properties(mldense_python PROPERTIES OUTPUT_NAME _core)
target_include_directories(mldense_python PRIVATE .)
target_compile_options(mldense_python PRIVATE ${mldense_light_optimisation})
target_link_libraries(mldense_python PRIVATE mldense_commands)
# The host may hold other versions of the libraries whose templates we compile in.
target_link_options(mldense_python PRIVATE LINKER:--exclude-libs,ALL)
add_dependencies(mldense_python mldense_program)

set(in_package COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS mldense_python LIBRARY DESTINATION . ${in_package})
install(TARGETS mldense_program RUNTIME DESTINATION bin ${in_package})
# Not the whole folder, where an editable install leaves its own build.
file(GLOB modules CONFIGURE_DEPENDS mldense/*.py mldense/*.pyi mldense/py.typed)
install(FILES ${modules} DESTINATION . ${in_package})
install(DIRECTORY ../configs DESTINATION share/mldense ${in_package} PATTERN __pycache__ EXCLUDE)
