<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.mondrianforest</groupId>
    <artifactId>mondrian-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>mondrian-parquet</artifactId>
  <name>Mondrian Forest Parquet</name>
  <description>Lets mondrian-io read and write Parquet files.</description>

  <dependencies>
    <dependency>
      <groupId>org.mondrianforest</groupId>
      <artifactId>mondrian-io</artifactId>
    </dependency>
    <!-- Apache Parquet, with stand-ins for the Hadoop classes that it names. -->
    <dependency>
      <groupId>blue.strategic.parquet</groupId>
      <artifactId>parquet-floor</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>io.airlift</groupId>
      <artifactId>aircompressor</artifactId>
      <optional>true</optional>
    </dependency>
    <!-- The schema that Arrow leaves in a footer. -->
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-format</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Apache Parquet's jars share packages, so they cannot be modules, and the stand-ins would clash
           with a real Hadoop. So the jar holds its own copies of them, and they are optional above. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or else a second build would take the last one's bundle for its own jar. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <id>bundle</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>blue.strategic.parquet:*</include>
                  <include>org.apache.parquet:*</include>
                  <include>org.locationtech.jts:*</include>
                  <include>io.airlift:aircompressor</include>
                  <include>org.apache.arrow:*</include>
                  <include>com.google.flatbuffers:*</include>
                </includes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>org.apache.parquet</pattern>
                  <shadedPattern>org.mondrianforest.parquet.shaded.parquet</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>shaded.parquet</pattern>
                  <shadedPattern>org.mondrianforest.parquet.shaded.internal</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.hadoop</pattern>
                  <shadedPattern>org.mondrianforest.parquet.shaded.hadoop</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>blue.strategic</pattern>
                  <shadedPattern>org.mondrianforest.parquet.shaded.strategic</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.locationtech</pattern>
                  <shadedPattern>org.mondrianforest.parquet.shaded.locationtech</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.airlift</pattern>
                  <shadedPattern>org.mondrianforest.parquet.shaded.airlift</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.arrow</pattern>
                  <shadedPattern>org.mondrianforest.parquet.shaded.arrow</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.flatbuffers</pattern>
                  <shadedPattern>org.mondrianforest.parquet.shaded.flatbuffers</shadedPattern>
                </relocation>
              </relocations>
              <filters combine.children="append">
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/services/com.*</exclude>
                    <exclude>META-INF/services/shaded.*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers combine.children="append">
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Automatic-Module-Name>org.mondrianforest.parquet</Automatic-Module-Name>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
