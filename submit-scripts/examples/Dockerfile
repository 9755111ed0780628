# An image for Kubernetes. From a built checkout, with a Spark image that has Java 17 or later:
#   docker build -f submit-scripts/examples/Dockerfile --build-arg SPARK_IMAGE=... -t covey jobs/target
# In a release archive, the last word is lib.
ARG SPARK_IMAGE
FROM ${SPARK_IMAGE}
COPY covey.jar /opt/covey/covey.jar
