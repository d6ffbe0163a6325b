# A sample of what scripts/survey runs in full.
set(survey ${FARWAVE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/survey.py --program $<TARGET_FILE:farwave>)
add_test(NAME drawn_stability COMMAND ${survey} stability --count 60)
add_test(NAME drawn_accuracy COMMAND ${survey} accuracy --count 6)
