# Orrery on Kubernetes, with a PostgreSQL database of your own. See "Kubernetes" in docs/operations.md.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: orrery
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: orrery
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/name: orrery
    spec:
      # Longer than ORRERY_DRAIN_MS and ORRERY_SHUTDOWN_TIMEOUT_MS together.
      terminationGracePeriodSeconds: 65
      automountServiceAccountToken: false
      # Otherwise the Service below would add ORRERY_PORT and its kin to the settings.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: orrery
      containers:
        - name: orrery
          # Build it from the Dockerfile, and push it to a registry of your own.
          image: registry.example.com/orrery:0.2.0
          ports:
            - name: http
              containerPort: 8080
          envFrom:
            # ORRERY_ADMIN_KEY, ORRERY_METRICS_KEY and ORRERY_DATABASE_URL.
            - secretRef:
                name: orrery
          env:
            - name: ORRERY_DRAIN_MS
              value: "10000"
            - name: ORRERY_KEEP_ALIVE_MS
              value: "620000"
          # The number of workers and the bytes in flight follow these limits.
          resources:
            requests:
              cpu: "2"
              memory: 3Gi
            limits:
              cpu: "2"
              memory: 3Gi
          startupProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 1
            failureThreshold: 120
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 3
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
---
apiVersion: v1
kind: Service
metadata:
  name: orrery
spec:
  selector:
    app.kubernetes.io/name: orrery
  ports:
    - name: http
      port: 80
      targetPort: http
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: orrery
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: orrery
  minReplicas: 2
  # With one more during a rollout, their connections fit PostgreSQL's default of 100.
  maxReplicas: 6
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 60
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: orrery
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: orrery
