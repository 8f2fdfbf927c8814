int main(void) {
  return 113;
}
