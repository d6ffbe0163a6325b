# A sample of what scripts/survey runs in full.
set(survey ${FARWAVE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/survey.py --program $<TARGET_FILE:farwave>)
# The further seeds have a patch wholly in a solid, a value under a patch, and a node that a patch
# leaves with no stiffness.
add_test(NAME drawn_stability COMMAND ${survey} stability --count 60 --also 290 613 1186)
add_test(NAME drawn_accuracy COMMAND ${survey} accuracy --first 10 --count 6)
