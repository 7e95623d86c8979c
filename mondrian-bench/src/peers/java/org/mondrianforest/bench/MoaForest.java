package org.mondrianforest.bench;

import com.google.common.primitives.Doubles;
import com.yahoo.labs.samoa.instances.Attribute;
import com.yahoo.labs.samoa.instances.DenseInstance;
import com.yahoo.labs.samoa.instances.Instance;
import com.yahoo.labs.samoa.instances.Instances;
import com.yahoo.labs.samoa.instances.InstancesHeader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import moa.classifiers.meta.AdaptiveRandomForest;
import org.mondrianforest.classification.Classes;

/** MOA's adaptive random forest, at its defaults but for the number of trees, on one thread. */
final class MoaForest implements StreamPeer {
  @Override
  public DoubleSupplier prepare(Dataset stream, int trees) {
    Classes classes = stream.labels();
    List<Attribute> attributes = new ArrayList<>();
    stream.features().columns().forEach(column -> attributes.add(new Attribute(column.name())));
    attributes.add(new Attribute("class", new ArrayList<>(classes.labels())));
    InstancesHeader header = new InstancesHeader(new Instances(stream.name(), attributes, 0));
    header.setClassIndex(attributes.size() - 1);
    double[] answers = stream.answers(classes);
    List<Instance> rows = new ArrayList<>();
    for (double[] inputs : new Encoding(stream).coded(stream)) {
      Instance row =
          new DenseInstance(1, Doubles.concat(inputs, new double[] {answers[rows.size()]}));
      row.setDataset(header);
      rows.add(row);
    }
    return () -> {
      AdaptiveRandomForest forest = new AdaptiveRandomForest();
      forest.ensembleSizeOption.setValue(trees);
      forest.numberOfJobsOption.setValue(1);
      forest.setModelContext(header);
      forest.prepareForUse();
      double right = 0;
      for (Instance row : rows) {
        right += forest.correctlyClassifies(row) ? 1 : 0;
        forest.trainOnInstance(row);
      }
      return right / rows.size();
    };
  }
}
