<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hiveline</groupId>
    <artifactId>hiveline</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>hiveline-engine</artifactId>
  <name>Hiveline engine</name>
  <description>Schedules mixed-blocking permutation flow shops. Needs only the JDK.</description>

  <properties>
    <test.jvm.args>-XX:+UseSerialGC --add-modules jdk.incubator.vector</test.jvm.args>
    <simd.package>dev/hiveline/engine/internal/permutation/simd</simd.package>
    <simd.generated>${project.build.directory}/generated-sources/lanes</simd.generated>
    <coverage.data>${project.build.directory}/jacoco.exec</coverage.data>
    <!-- Probes keep vector code from being inlined, and it then crawls. -->
    <coverage.excluded>${simd.package}/**</coverage.excluded>
  </properties>

  <build>
    <plugins>
      <!-- The Vector API has one class per lane type, so those kernels are written once, as templates. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <macrodef name="lanes">
                  <attribute name="name"/>
                  <attribute name="boxed"/>
                  <attribute name="primitive"/>
                  <sequential>
                    <copy todir="${simd.generated}/${simd.package}" encoding="UTF-8">
                      <fileset dir="src/main/lane-templates"/>
                      <globmapper from="*.template" to="@{name}*"/>
                      <filterset>
                        <filter token="NAME" value="@{name}"/>
                        <filter token="BOXED" value="@{boxed}"/>
                        <filter token="PRIMITIVE" value="@{primitive}"/>
                      </filterset>
                    </copy>
                  </sequential>
                </macrodef>
                <lanes name="Short" boxed="Short" primitive="short"/>
                <lanes name="Int" boxed="Integer" primitive="int"/>
                <lanes name="Long" boxed="Long" primitive="long"/>
                <fileset id="unfilled" dir="${simd.generated}">
                  <containsregexp expression="@\w+@"/>
                </fileset>
                <fail message="A lane template has a placeholder without a value: ${toString:unfilled}">
                  <condition>
                    <resourcecount refid="unfilled" when="greater" count="0"/>
                  </condition>
                </fail>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Compiled apart, so that the rest cannot come to depend on the incubator module. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>vector</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/vector</root>
                <root>${simd.generated}</root>
              </compileSourceRoots>
              <!-- The release option hides the classes that the incubator module extends. -->
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.hiveline.engine</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <!-- The installed POM stands alone, without the parent and its test libraries. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.8.0</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
            <configuration>
              <flattenMode>oss</flattenMode>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <phase>post-integration-test</phase>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/main/vector</source>
                <source>${simd.generated}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.4.0</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar-no-fork</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <sourcepath>${project.basedir}/src/main/java</sourcepath>
              <excludePackageNames>dev.hiveline.engine.internal.*</excludePackageNames>
              <doclint>all,-missing</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <quiet>true</quiet>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The compiler always warns of the incubator module, so .ci/run looks for other warnings in the log. -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>vector</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <!-- A cast that a template needs for short lanes is redundant for wider ones. -->
                    <arg>-Xlint:${lint.categories},-cast</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${lint.plugin}</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path>
                      <groupId>com.google.errorprone</groupId>
                      <artifactId>error_prone_core</artifactId>
                      <version>${errorprone.version}</version>
                    </path>
                    <path>
                      <groupId>com.uber.nullaway</groupId>
                      <artifactId>nullaway</artifactId>
                      <version>${nullaway.version}</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
