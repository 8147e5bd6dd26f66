<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.brim</groupId>
    <artifactId>brim-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>brim-topology</artifactId>
  <description>The Kafka Streams topology with its stores, punctuators and dead letters.</description>

  <dependencies>
    <dependency>
      <groupId>dev.brim</groupId>
      <artifactId>brim-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.brim</groupId>
      <artifactId>brim-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.brim</groupId>
      <artifactId>brim-engine</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
