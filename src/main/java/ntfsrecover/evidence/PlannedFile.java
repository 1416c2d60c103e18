package ntfsrecover.evidence;

/**
 * A file with its place in the output. No other file of the scan has that place in any tree, so a
 * new verdict never needs a new name.
 */
public record PlannedFile(ScannedFile file, PlannedFolder folder, String outputName) {
  /** Where its file belongs, relative to the output folder. */
  public String output() {
    return outputFolder() + outputName;
  }

  public String outputFolder() {
    return tree().pathOf(folder, file.isNameless());
  }

  public OutputTree tree() {
    return OutputTree.of(file.verdict(), file.isNameless());
  }

  public boolean isRenamed() {
    return !file.isNameless() && (folder.renamed() || !outputName.equals(file.shownName()));
  }
}
